import { resolve } from "node:path";
import type { Environment, ViteDevServer } from "vite";
import type { Outcome } from "../build/build-spec.ts";
import { isInside } from "../build/files/paths.ts";
import { isShown } from "../build/log.ts";
import type { WatchList } from "../build/watch-list.ts";
import { InputWatcher, isAffected } from "./input-watcher.ts";
import { toBundlerError } from "./rollup-like.ts";
import { PLUGIN_NAME, type Specs } from "./specs.ts";

/**
 * Rebuilds specs under a dev server as their inputs change. Vite's own `addWatchFile` will not do: it follows only
 * files that exist, and only after a load that succeeded.
 */
export class DevBuilds {
  readonly #specs: Specs;
  readonly #server: ViteDevServer;
  readonly #inputs = new Map<string, WatchList>();
  readonly #outsideRoot = new InputWatcher((spec) => this.#rebuild(spec, false));
  /** Builds that started after the last change. */
  readonly #running = new Map<string, Promise<Outcome>>();
  readonly #latest = new Map<string, Promise<Outcome>>();
  /** Specs whose errors a page may be showing. */
  readonly #broken = new Set<string>();
  readonly #unfinished = new Set<Promise<Outcome>>();
  #isClosed = false;

  constructor(specs: Specs, server: ViteDevServer) {
    this.#specs = specs;
    this.#server = server;
    server.watcher.on("all", (event, path) => {
      for (const [spec, inputs] of this.#inputs) {
        const isSpecEdited = event === "change" && resolve(path) === resolve(spec);
        if (isAffected(inputs, resolve(path), event !== "change")) this.#rebuild(spec, isSpecEdited);
      }
    });
  }

  build(spec: string): Promise<Outcome> {
    return this.#running.get(spec) ?? this.#start(spec);
  }

  /** Vite waits for its own requests, but knows nothing of the builds that edits started. */
  async closeIfOwnerOf(environment: Environment): Promise<void> {
    if (this.#server.environments[environment.name] !== environment) return;
    this.close();
    await Promise.allSettled(this.#unfinished);
  }

  close(): void {
    this.#isClosed = true;
    this.#outsideRoot.close();
    this.#inputs.clear();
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
    const { root, server } = this.#server.config;
    if (!outcome.module) this.#broken.add(spec);
    if (server.watch === null || this.#isClosed) return outcome;
    const outside = (paths: Set<string>): Set<string> => new Set([...paths].filter((path) => !isInside(root, path)));
    this.#inputs.set(spec, outcome.watch);
    this.#outsideRoot.watch(spec, {
      files: outside(outcome.watch.files),
      sourceFolders: outside(outcome.watch.sourceFolders),
    });
    return outcome;
  }

  /** Vite shows a page the errors of its own modules only, and a spec is the server's. */
  #show(spec: string, { module, diagnostics, logLevel }: Outcome): void {
    const { config, ws } = this.#server;
    if (module) {
      if (this.#broken.delete(spec)) ws.send({ type: "full-reload" });
      return;
    }
    const { message, id, loc } = toBundlerError(diagnostics);
    ws.send({ type: "error", err: { message, id, loc, stack: "", plugin: PLUGIN_NAME } });
    if (isShown("error", logLevel)) config.logger.error(message);
  }

  /** Not left to the next request, so that types and errors appear on saving. */
  #rebuild(spec: string, isKnownToVite: boolean): void {
    const { logger } = this.#server.config;
    const build = this.#start(spec);
    this.#latest.set(spec, build);
    // In a burst of edits, only the last build has anything to say.
    const show = (outcome: Outcome): void => void (this.#latest.get(spec) === build && this.#show(spec, outcome));
    build.then(show, (error) => logger.error(String(error), { error }));
    // Vite and Vitest then do all that they do for an edited module.
    if (!isKnownToVite) this.#server.watcher.emit("change", spec);
  }
}
