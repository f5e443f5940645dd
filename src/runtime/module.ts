import { checkFiles, pathOf } from "./addon-file.ts";
import { type ModuleFacts, NativeModule } from "./native-module.ts";
import { basename } from "./node.ts";

/** An addon's state exists once, so its module does too, however many bundles carry it. */
const exportsByBuild = new Map<string, object>();

export function defineModule(facts: ModuleFacts, build: (module: NativeModule) => object): object {
  const path = pathOf(facts.addon);
  const key = `${basename(path)} ${facts.fingerprint}`;
  let exports = exportsByBuild.get(key);
  if (!exports) {
    checkFiles(facts);
    const module = new NativeModule(facts, path);
    exports = build(module);
    module.finish(exports);
    exportsByBuild.set(key, exports);
  }
  return exports;
}
