import { createWebpackPlugin } from "unplugin";
import type { Configuration } from "webpack";
import { turbopackLoaderScript } from "../build/installation.ts";
import type { Options } from "../build/options/types.ts";
import { BANNER } from "../build/output/package-files.ts";
import { LOADER_FILE } from "../build/prebuilt/bundling.ts";
import { dependenciesWithSpecs } from "./dependencies.ts";
import { SPEC_EXTENSIONS } from "./ids.ts";
import { checkOptions } from "./specs.ts";
import type { LoaderOptions } from "./turbopack-loader.ts";
import { webpackPlugin } from "./webpack.ts";

/** The part of the configuration that is used here, so that the types of Next.js need not be installed. */
interface NextConfig {
  readonly transpilePackages?: readonly string[];
  readonly serverExternalPackages?: readonly string[];
  readonly turbopack?: { readonly rules?: Readonly<Record<string, unknown>> };
  readonly webpack?: ((config: Configuration, context: object) => Configuration) | null;
}

function turbopackRules(options: Options): Record<string, object[]> {
  // Turbopack takes only what JSON can hold.
  const plain = JSON.parse(JSON.stringify(options));
  const rule = (condition: object, isNode: boolean): object => {
    const loaderOptions: LoaderOptions = { options: plain, isNode };
    return { condition, loaders: [{ loader: turbopackLoaderScript, options: loaderOptions }], as: "*.js" };
  };
  const elsewhere = { any: ["browser", "edge-light"] };
  const forSpecs = [rule({ not: elsewhere }, true), rule(elsewhere, false)];
  return {
    ...Object.fromEntries(SPEC_EXTENSIONS.map((extension) => [`*.${extension}`, forSpecs])),
    [LOADER_FILE]: [{ ...rule({ content: new RegExp(`^${BANNER}`) }, true), as: undefined }],
  };
}

/** Next.js moves chunks and files about as it likes, so addons are embedded. */
export function withSipConfig(config: NextConfig, options: Options): NextConfig {
  checkOptions(options);
  const theirs = config.turbopack?.rules ?? {};
  const ours = Object.entries(turbopackRules(options)).map(([glob, rules]) => [
    glob,
    [theirs[glob] ?? [], rules].flat(),
  ]);
  // The Pages Router leaves dependencies to Node, which cannot import a spec.
  const bundled = dependenciesWithSpecs(process.cwd()).filter((name) => !config.serverExternalPackages?.includes(name));
  return {
    ...config,
    transpilePackages: [...new Set([...(config.transpilePackages ?? []), ...bundled])],
    turbopack: { ...config.turbopack, rules: { ...theirs, ...Object.fromEntries(ours) } },
    webpack(given, context) {
      const result = config.webpack?.(given, context) ?? given;
      const plugin = createWebpackPlugin(() => webpackPlugin(options, true))();
      result.plugins = [...(result.plugins ?? []), plugin];
      return result;
    },
  };
}
