import { resolve } from "node:path";
import type { Logger, ResolvedConfig, ViteDevServer } from "vite";
import type { Outcome } from "../build/build-spec.ts";
import { isInside } from "../build/files/paths.ts";
import { isShown } from "../build/log.ts";
import type { WatchList } from "../build/watch-list.ts";
import { PLUGIN_NAME } from "./ids.ts";
import { InputWatcher, isAffected } from "./input-watcher.ts";
import { toBundlerError } from "./rollup-like.ts";
import type { Specs } from "./specs.ts";

/**
 * Rebuilds specs under a dev server as their inputs change. Vite's own `addWatchFile` will not do: it follows only
 * files that exist, and only after a load that succeeded.
 */
export class DevBuilds {
  readonly #specs: Specs;
  /** A framework may give one plugin to two servers, and a server that restarts overlaps its successor. */
  readonly #servers = new Set<ViteDevServer>();
  readonly #inputs = new Map<string, WatchList>();
  readonly #outsideRoot = new InputWatcher((spec) => this.#rebuild(spec, false));
  /** Builds that started after the last change. */
  readonly #running = new Map<string, Promise<Outcome>>();
  readonly #latest = new Map<string, Promise<Outcome>>();
  /** Specs whose errors a page may be showing. */
  readonly #broken = new Set<string>();
  readonly #unfinished = new Set<Promise<Outcome>>();
  #isAnnouncing = false;

  constructor(specs: Specs) {
    this.#specs = specs;
  }

  serve(server: ViteDevServer): void {
    this.#servers.add(server);
    server.watcher.on("all", (event, path) => {
      if (this.#isAnnouncing || !this.#servers.has(server)) return;
      for (const [spec, inputs] of this.#inputs) {
        const isSpecEdited = event === "change" && resolve(path) === resolve(spec);
        if (isAffected(inputs, resolve(path), event !== "change")) this.#rebuild(spec, isSpecEdited);
      }
    });
  }

  build(spec: string): Promise<Outcome> {
    return this.#running.get(spec) ?? this.#start(spec);
  }

  /** For a server that is closing. Vite waits for its own requests, but knows nothing of the builds that edits started. */
  async leave(config: ResolvedConfig | undefined): Promise<void> {
    for (const server of this.#servers) if (server.config === config) this.#servers.delete(server);
    if (this.#servers.size > 0) return;
    this.#outsideRoot.close();
    this.#inputs.clear();
    await Promise.allSettled(this.#unfinished);
  }

  #start(spec: string): Promise<Outcome> {
    const running: Promise<Outcome> = this.#specs
      .build(spec)
      .then((outcome) => this.#watch(spec, outcome))
      .finally(() => {
        this.#unfinished.delete(running);
        if (this.#running.get(spec) === running) this.#running.delete(spec);
      });
    this.#unfinished.add(running);
    this.#running.set(spec, running);
    return running;
  }

  #watch(spec: string, outcome: Outcome): Outcome {
    if (!outcome.module) this.#broken.add(spec);
    const roots = [...this.#servers].flatMap(({ config }) => (config.server.watch === null ? [] : config.root));
    if (roots.length === 0) return outcome;
    const outside = (paths: Set<string>): Set<string> =>
      new Set([...paths].filter((path) => !roots.some((root) => isInside(root, path))));
    this.#inputs.set(spec, outcome.watch);
    this.#outsideRoot.watch(spec, {
      files: outside(outcome.watch.files),
      sourceFolders: outside(outcome.watch.sourceFolders),
    });
    return outcome;
  }

  /** Vite shows a page the errors of its own modules only, and a spec is the server's. */
  #show(spec: string, { module, diagnostics, logLevel }: Outcome): void {
    if (module) {
      if (this.#broken.delete(spec)) for (const { ws } of this.#servers) ws.send({ type: "full-reload" });
      return;
    }
    const { message, id, loc } = toBundlerError(diagnostics);
    for (const { ws } of this.#servers)
      ws.send({ type: "error", err: { message, id, loc, stack: "", plugin: PLUGIN_NAME } });
    if (isShown("error", logLevel)) this.#logger?.error(message);
  }

  get #logger(): Logger | undefined {
    return [...this.#servers].at(-1)?.config.logger;
  }

  /** Not left to the next request, so that types and errors appear on saving. */
  #rebuild(spec: string, isKnownToVite: boolean): void {
    const build = this.#start(spec);
    this.#latest.set(spec, build);
    // In a burst of edits, only the last build has anything to say.
    const show = (outcome: Outcome): void => void (this.#latest.get(spec) === build && this.#show(spec, outcome));
    build.then(show, (error) => this.#logger?.error(String(error), { error }));
    if (!isKnownToVite) this.#announceEdit(spec);
  }

  /** Vite, Vitest and frameworks then do all that they do for an edited module. */
  #announceEdit(spec: string): void {
    this.#isAnnouncing = true;
    try {
      for (const { watcher } of this.#servers) {
        watcher.emit("change", spec);
        watcher.emit("all", "change", spec);
      }
    } finally {
      this.#isAnnouncing = false;
    }
  }
}
