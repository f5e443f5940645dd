/** How long the process stays up for a thread that may yet call back. Nothing tells when such a thread has ended. */
const GRACE_MS = 1000;
const timers = {
  grace: undefined as NodeJS.Timeout | undefined,
};

export function holdForThreads(): void {
  timers.grace ??= setTimeout(() => {
    timers.grace = undefined;
  }, GRACE_MS);
  timers.grace.refresh();
}

export function noteThreadActivity(): void {
  timers.grace?.refresh();
}
