import nodeModule from "node:module";
import { scriptNow } from "./plugin/blocking.ts";
import { isSpecUrl, PLUGIN_NAME, SPEC_ID } from "./plugin/ids.ts";

type Load = (url: string, context: object, nextLoad: (url: string, context: object) => object) => object;

interface BunBuilder {
  onLoad(which: { filter: RegExp }, load: (file: { path: string }) => { contents: string; loader: "js" }): void;
}

const { Bun } = globalThis as { Bun?: { plugin(plugin: { name: string; setup(builder: BunBuilder): void }): void } };
const { registerHooks } = nodeModule as { registerHooks?(hooks: { load: Load }): void };

const request = (spec: string) => ({ spec, options: {}, folder: process.cwd() });

if (Bun) {
  Bun.plugin({
    name: PLUGIN_NAME,
    setup: (builder) =>
      builder.onLoad({ filter: SPEC_ID }, ({ path }) => ({ contents: scriptNow(request(path)), loader: "js" })),
  });
} else if (registerHooks) {
  registerHooks({
    load: (url, context, nextLoad) =>
      isSpecUrl(url)
        ? { format: "module", source: scriptNow(request(url)), shortCircuit: true }
        : nextLoad(url, context),
  });
} else {
  nodeModule.register("./node-hooks.js", import.meta.url);
}
