import { Fractal } from "./fractal.sip";
import { PHASES, WavePalette } from "./palettes.ts";
import { HEIGHT, viewFrom, WIDTH } from "./view.ts";

const BAND_ROWS = 90;
const ROW_BYTES = WIDTH * 4;

/** Draws the picture in bands, side by side on the thread pool. The server stays free meanwhile. */
export async function render(query: URLSearchParams): Promise<Uint8Array> {
  const { x, y, span, palette } = viewFrom(query);
  const pixels = new Uint8Array(HEIGHT * ROW_BYTES);
  const tops = Array.from({ length: HEIGHT / BAND_ROWS }, (_, band) => band * BAND_ROWS);
  await Promise.all(
    // Calls that share an object take turns, so each band has its own.
    tops.map((top) => {
      const band = pixels.subarray(top * ROW_BYTES, (top + BAND_ROWS) * ROW_BYTES);
      return new Fractal(x, y, span, WIDTH, HEIGHT).drawAsync(
        new WavePalette(PHASES.get(palette) ?? [0, 0, 0]),
        top,
        band,
      );
    }),
  );
  return pixels;
}
