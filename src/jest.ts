import { digestOf } from "./build/files/digest.ts";
import type { Options } from "./build/options/types.ts";
import { scriptNow } from "./plugin/blocking.ts";
import { requirable } from "./plugin/requirable.ts";

interface TransformOptions {
  readonly config: { readonly rootDir: string };
  readonly supportsStaticESM?: boolean;
  readonly transformerConfig?: Options;
}

/** The code runs in each test file's own realm, so that its arrays, maps and errors are the test's kinds. */
function scriptOf(spec: string, { config, supportsStaticESM, transformerConfig = {} }: TransformOptions): string {
  const inline = supportsStaticESM ? "esm" : "commonjs";
  return scriptNow({ spec, options: transformerConfig, folder: config.rootDir, inline });
}

const transformer = requirable({
  // Says that coverage is seen to: generated code has none worth counting.
  canInstrument: true,
  // Only a build knows which files a spec depends on. It is a hit again when Jest goes on to `process`.
  getCacheKey: (_source: string, spec: string, options: TransformOptions): string => digestOf(scriptOf(spec, options)),
  process: (_source: string, spec: string, options: TransformOptions): { code: string } => ({
    code: scriptOf(spec, options),
  }),
});

export { transformer as default, transformer as "module.exports" };
