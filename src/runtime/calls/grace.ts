/** How long the process stays up for a thread that may yet call back. Nothing tells when such a thread has ended. */
const GRACE_MS = 1000;
let grace: NodeJS.Timeout | undefined;

export function holdForThreads(): void {
  grace ??= setTimeout(() => {
    grace = undefined;
  }, GRACE_MS);
  grace.refresh();
}

export function noteThreadActivity(): void {
  grace?.refresh();
}
