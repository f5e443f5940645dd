// Asks for a major collection when much memory may be waiting for one. Only those finalize, and V8 sees neither what
// C++ has allocated nor that the records of dead instances are garbage.
import { anyAddon, Request } from "../addon.ts";
import { Buffer, process } from "../node.ts";

/** V8 starts a collection when memory outside its heap has grown by 64 MB. */
const SIGNAL_BYTES = 65 << 20;
const BYTES_PER_INSTANCE = 1024;
/** Measuring takes longer as the heap fragments, so it gets at most this share of the time. */
const SHARE_OF_TIME = 1 / 50;

export const unfinalized = { count: 0 };
const gauge = {
  least: Number.POSITIVE_INFINITY,
  baseline: Number.POSITIVE_INFINITY,
  allocated: 0,
  nextMeasurement: 0,
  lastDuration: 0,
};

/** For the end of a job that made instances, since nothing is finalized before that. */
export function signalPressure(): void {
  const start = process.uptime();
  if (start >= gauge.nextMeasurement) {
    gauge.allocated = anyAddon().ask(Request.allocatedBytes) || process.memoryUsage.rss();
    // One slow measurement may only have been interrupted.
    const duration = process.uptime() - start;
    gauge.nextMeasurement = start + Math.min(duration, gauge.lastDuration) / SHARE_OF_TIME;
    gauge.lastDuration = duration;
  }
  gauge.baseline = Math.min(gauge.baseline, gauge.allocated);
  const load = gauge.allocated - gauge.baseline + BYTES_PER_INSTANCE * unfinalized.count;
  gauge.least = Math.min(gauge.least, load);
  if (load - gauge.least < Math.max(SIGNAL_BYTES, gauge.least / 2)) return;
  gauge.least = load;
  // Never touched, so it takes address space and no memory.
  Buffer.allocUnsafeSlow(SIGNAL_BYTES);
}
