import { join } from "node:path";
import { pathToFileURL } from "node:url";

const folder = process.env.PYTHON_LAYER_BUILD;

export const { pythonHelpers } = await import(pathToFileURL(join(folder, "helpers.mjs")).href);

/** Each call makes a new Node-API environment. `first.node` and `second.node` are separate copies of the addon. */
export function load(file = "first.node", helpers = pythonHelpers) {
  const module = { exports: {} };
  process.dlopen(module, join(folder, file));
  module.exports.install(helpers);
  return module.exports;
}
