// Asks for a major collection whenever the number of instances that await one has doubled.
//
// Only a major collection finalizes, and the records of dead instances survive it. V8 takes them for live data and
// waits several times as long for the next one, so that left alone, memory grows with every cycle.
import { Buffer } from "../node.ts";

const LEAST_LIMIT = 65536;
/** V8 starts a collection when memory outside its heap has grown by 64 MB. */
const SIGNAL_BYTES = 65 << 20;

let awaiting = 0;
let limit = LEAST_LIMIT;

export function noteRegistered(): void {
  awaiting++;
}

/** For the end of a job, since nothing is finalized before that. */
export function signalPressure(): void {
  if (awaiting < limit) return;
  limit = 2 * awaiting;
  // Never touched, so it takes address space and no memory.
  Buffer.allocUnsafeSlow(SIGNAL_BYTES);
}

export function noteFinalized(): void {
  limit = Math.max(LEAST_LIMIT, Math.min(limit, 2 * --awaiting));
}
