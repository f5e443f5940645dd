import type { Options } from "./build/options/types.ts";
import { withSipConfig } from "./plugin/next.ts";
import { requirable } from "./plugin/requirable.ts";

/** Lets the server code of a Next.js application import specs. Takes a configuration, or a function that gives one. */
function withSip<Config extends object>(config: Config = {} as Config, options: Options = {}): Config {
  const given: object = config;
  if (typeof given !== "function" && !(given instanceof Promise)) return withSipConfig(given, options) as Config;
  const resolved = async (...args: unknown[]): Promise<object> =>
    withSipConfig(await (given instanceof Promise ? given : Reflect.apply(given, undefined, args)), options);
  return resolved as Config;
}

requirable(withSip);

export { withSip as default, withSip as "module.exports" };
