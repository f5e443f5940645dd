export const WIDTH = 960;
export const HEIGHT = 540;

export interface View {
  readonly x: number;
  readonly y: number;
  readonly span: number;
  readonly palette: string;
}

/** The page keeps its view in its address, and asks the server for it in the same words. */
export function viewFrom(query: URLSearchParams): View {
  return {
    x: Number(query.get("x") ?? -0.7453),
    y: Number(query.get("y") ?? 0.1127),
    span: Number(query.get("span") ?? 0.0065),
    palette: query.get("palette") ?? "ember",
  };
}
