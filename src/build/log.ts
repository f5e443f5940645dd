import type { Diagnostic } from "../diagnostics/collector.ts";
import { formatDiagnostic } from "../diagnostics/format.ts";
import { summarize } from "./header-summary.ts";

export const LOG_LEVELS = ["silent", "error", "warn", "info", "debug"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

const MOMENT_MS = 700;
const PROGRESS_INTERVAL_MS = 3000;

export function isShown(level: LogLevel, setting: LogLevel): boolean {
  return LOG_LEVELS.indexOf(level) <= LOG_LEVELS.indexOf(setting);
}

export interface Logged {
  readonly diagnostics: readonly Diagnostic[];
  readonly logLevel: LogLevel;
  /** The file that was built. Without it, no warnings are summed up. */
  readonly spec?: string | undefined;
}

export function warningsToShow({ diagnostics, logLevel, spec }: Logged): Diagnostic[] {
  const warnings = isShown("warn", logLevel) ? diagnostics.filter(({ severity }) => severity === "warning") : [];
  return spec === undefined || isShown("debug", logLevel) ? warnings : summarize(spec, warnings);
}

export function printWarnings(logged: Logged): void {
  for (const warning of warningsToShow(logged)) process.stderr.write(`${formatDiagnostic(warning)}\n`);
}

/** Tells the user, on standard error, what a build is doing once it has taken more than a moment. */
export class Progress {
  readonly #subject: string;
  readonly #level: LogLevel;
  readonly #start = performance.now();
  #timer: NodeJS.Timeout;
  #activity = "preparing";
  #status = "";
  #shown = "";
  #hasSucceeded = false;
  readonly #endsQuietly: boolean;

  /** `endsQuietly` is for a step that a build follows. */
  constructor(subject: string, level: LogLevel, { endsQuietly = false } = {}) {
    this.#endsQuietly = endsQuietly;
    this.#subject = subject;
    this.#level = level;
    this.#timer = setTimeout(() => this.#show(), MOMENT_MS).unref();
  }

  begin(activity: string): void {
    this.#activity = activity;
    this.#status = activity;
  }

  advance(done: string): void {
    this.#status = `${this.#activity} (${done})`;
  }

  debug(text: string): void {
    this.#write("debug", text);
  }

  succeed<Result>(result: Result): Result {
    this.#hasSucceeded = true;
    return result;
  }

  [Symbol.dispose](): void {
    this.finish(this.#hasSucceeded);
  }

  finish(succeeded: boolean): void {
    clearTimeout(this.#timer);
    const seconds = ((performance.now() - this.#start) / 1000).toFixed(1);
    if (this.#shown && !this.#endsQuietly)
      this.#write("info", `${succeeded ? "built in" : "stopped after"} ${seconds} s`);
  }

  #show(): void {
    const status = this.#status || this.#activity;
    if (status !== this.#shown) this.#write("info", status);
    this.#shown = status;
    this.#timer = setTimeout(() => this.#show(), PROGRESS_INTERVAL_MS).unref();
  }

  #write(level: LogLevel, text: string): void {
    if (isShown(level, this.#level)) process.stderr.write(`[unplugin-sip] ${this.#subject}: ${text}\n`);
  }
}
