import { HEIGHT, viewFrom, WIDTH } from "./view.ts";

const canvas = Object.assign(document.querySelector("canvas") as HTMLCanvasElement, { width: WIDTH, height: HEIGHT });
const palette = document.querySelector("select") as HTMLSelectElement;
const status = document.querySelector("output") as HTMLOutputElement;
const query = new URLSearchParams(location.search);
let latestRequest = 0;

async function draw(): Promise<void> {
  const [request, start] = [++latestRequest, performance.now()];
  status.value = "Drawing…";
  const response = await fetch(`/picture?${query}`);
  const bytes = await response.arrayBuffer();
  if (request !== latestRequest) return;
  if (response.ok) canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(bytes), WIDTH), 0, 0);
  status.value = response.ok ? `Drawn in ${Math.round(performance.now() - start)} ms` : "The server could not draw.";
}

function show(changes: Record<string, string | number>): void {
  for (const [name, value] of Object.entries(changes)) query.set(name, String(value));
  history.replaceState(null, "", `?${query}`);
  void draw();
}

canvas.addEventListener("click", ({ offsetX, offsetY, shiftKey }) => {
  const { x, y, span } = viewFrom(query);
  const scale = span / canvas.clientWidth;
  show({
    x: x + (offsetX - canvas.clientWidth / 2) * scale,
    y: y - (offsetY - canvas.clientHeight / 2) * scale,
    span: shiftKey ? span * 3 : span / 3,
  });
});
palette.value = viewFrom(query).palette;
palette.addEventListener("change", () => show({ palette: palette.value }));
import.meta.hot?.on("fractal:changed", draw);
void draw();
