// Where Vite's code is going to run.
import { relative, resolve as resolvePath } from "node:path";
import type { Environment, ResolvedConfig } from "vite";

interface VitestConfig {
  readonly test?: { readonly browser?: { readonly enabled?: boolean } };
}

/** Vite calls every library client code, so Electron's tools say in one of these ways that theirs is for Node. */
function isBuiltForNode({ build, resolve, root }: Pick<ResolvedConfig, "build" | "resolve" | "root">): boolean {
  const { external = [], platform } = build.rollupOptions;
  const keepsOut = (id: string): boolean =>
    typeof external === "function"
      ? external(id, root, false) === true
      : [external].flat().some((rule) => (rule instanceof RegExp ? id.search(rule) >= 0 : rule === id));
  return (
    platform === "node" ||
    [build.target].flat().some((target) => /^(node|electron)/.test(target || "")) ||
    resolve.conditions.includes("node") ||
    ["node:fs", "fs", "electron"].some(keepsOut)
  );
}

/** Vite 5 has no environments, and says with `isSsr` whether it is loading server code. */
export function targetsBrowser(config: ResolvedConfig, environment: Environment | undefined, isSsr: boolean): boolean {
  const { name, config: own } = environment ?? { name: isSsr ? "ssr" : "client", config };
  const isServer = environment ? environment.config.consumer === "server" : isSsr;
  if (isServer) return name === "ssr" && config.ssr.target === "webworker";
  if (config.command === "build") return !isBuiltForNode(own);
  // Vitest transforms tests that use jsdom or happy-dom as client code, and runs them on Node.
  const isVitest = config.plugins.some((plugin) => plugin.name.startsWith("vitest"));
  return !isVitest || (config as VitestConfig).test?.browser?.enabled === true;
}

/**
 * A framework bundles Vite's output again or moves its chunks, and takes only the JavaScript. It either says that it is
 * one, or has the server built into a hidden working folder.
 */
export function isDrivenByFramework({ appType, root, build }: ResolvedConfig): boolean {
  const isHidden = /(^|[\\/])\.\w/.test(relative(root, resolvePath(root, build.outDir)));
  return appType === "custom" || (Boolean(build.ssr) && isHidden);
}
