import { Color, Palette } from "./fractal.sip";

/** A JavaScript subclass of a C++ class. C++ calls it from the thread pool. */
export class WavePalette extends Palette {
  readonly #phases: readonly number[];

  constructor(phases: readonly number[]) {
    super();
    this.#phases = phases;
  }

  override colorAt(position: number): Color {
    const [red, green, blue] = this.#phases.map((phase) => 0.55 + 0.45 * Math.cos(2 * Math.PI * (position + phase)));
    return new Color(red, green, blue);
  }
}

export const PHASES: ReadonlyMap<string, readonly number[]> = new Map([
  ["ember", [0.0, 0.12, 0.25]],
  ["lagoon", [0.45, 0.25, 0.15]],
  ["spectrum", [0.0, 0.33, 0.67]],
]);
