import { join } from "node:path";
import { rspack } from "@rspack/core";
import * as esbuild from "esbuild";
import * as rolldown from "rolldown";
import * as rollup from "rollup";
import esbuildSip from "unplugin-sip/esbuild";
import rolldownSip from "unplugin-sip/rolldown";
import rollupSip from "unplugin-sip/rollup";
import rspackSip from "unplugin-sip/rspack";
import viteSip from "unplugin-sip/vite";
import webpackSip from "unplugin-sip/webpack";
import * as vite from "vite";
import webpack from "webpack";
import type { Project } from "../build/project.ts";

export type Format = "es" | "cjs";

export function entryName(format: Format): string {
  return format === "es" ? "main.mjs" : "main.cjs";
}

/** Configurations that bundle a project's main.js into the folder `out`, with a chunk in a folder of its own. */
export function viteConfig(project: Project, out: string, format: Format = "es"): vite.InlineConfig {
  const output = { format, entryFileNames: entryName(format), chunkFileNames: `chunks/[hash].${entryName(format)}` };
  return {
    root: project.root,
    configFile: false,
    logLevel: "silent",
    plugins: [viteSip(project.options())],
    build: { ssr: "main.js", outDir: out, minify: true, rolldownOptions: { output } },
  };
}

export function rollupConfig(
  project: Project,
  out: string,
  format: Format = "es",
): rollup.RollupOptions & { output: rollup.OutputOptions } {
  return {
    input: project.path("main.js"),
    // The usual rule for a server bundle. It must not catch what generated code imports.
    external: (id) => !/^[./]|^unplugin-sip|^native-dep/.test(id),
    plugins: [
      rollupSip(project.options()),
      {
        name: "node-resolve",
        resolveId: (id) => (id === "native-dep" ? project.path(`node_modules/${id}/index.js`) : null),
      },
    ],
    onwarn(warning) {
      throw new Error(warning.message);
    },
    output: {
      dir: project.path(out),
      format,
      sourcemap: true,
      entryFileNames: entryName(format),
      chunkFileNames: `chunks/[hash].${entryName(format)}`,
    },
  };
}

export function esbuildConfig(project: Project, out: string, format: Format = "es"): esbuild.BuildOptions {
  return {
    absWorkingDir: project.root,
    entryPoints: ["main.js"],
    bundle: true,
    platform: "node",
    packages: "external",
    alias: { "native-dep": "./node_modules/native-dep/index.js" },
    format: format === "es" ? "esm" : "cjs",
    outfile: join(out, entryName(format)),
    logLevel: "silent",
    plugins: [esbuildSip(project.options())],
  };
}

export function rolldownConfig(project: Project, out: string, format: Format = "es"): rolldown.BuildOptions {
  const { input, onwarn, output } = rollupConfig(project, out, format);
  const plugins = [rolldownSip(project.options())];
  return { input, onwarn, plugins, platform: "node", output: { ...output, minify: true } } as rolldown.BuildOptions;
}

/** Gives a compiler of webpack or Rspack. */
export function webpackLike(
  host: "webpack" | "rspack",
  project: Project,
  out: string,
  format: Format,
  more: webpack.Configuration = {},
): webpack.Compiler {
  const isModule = format === "es";
  const config: webpack.Configuration = {
    context: project.root,
    entry: "./main.js",
    mode: "production",
    target: "node20",
    experiments: { outputModule: isModule },
    output: {
      path: project.path(out),
      module: isModule,
      library: { type: isModule ? "module" : "commonjs2" },
      filename: entryName(format),
      chunkFilename: `chunks/deep/[id].${entryName(format)}`,
    },
    plugins: [(host === "webpack" ? webpackSip : rspackSip)(project.options())],
    ...more,
  };
  return host === "webpack" ? webpack(config) : (rspack(config as object) as unknown as webpack.Compiler);
}

export function complaintsIn(stats: webpack.Stats | undefined): string | undefined {
  const { errors = [], warnings = [] } = stats?.toJson({ all: false, errors: true, warnings: true }) ?? {};
  return [...errors, ...warnings][0]?.message;
}

export function runCompiler(compiler: webpack.Compiler): Promise<void> {
  return new Promise((resolve, reject) =>
    compiler.run((error, stats) => {
      const complaint = error?.message ?? complaintsIn(stats);
      compiler.close(() => (complaint ? reject(new Error(complaint)) : resolve()));
    }),
  );
}

export const BUNDLERS: Record<string, (project: Project, out: string, format: Format) => Promise<unknown>> = {
  vite: (...args) => vite.build(viteConfig(...args)),
  async rollup(...args) {
    const config = rollupConfig(...args);
    return (await rollup.rollup(config)).write(config.output);
  },
  rolldown: (...args) => rolldown.build(rolldownConfig(...args)),
  webpack: (...args) => runCompiler(webpackLike("webpack", ...args)),
  "webpack in development": (...args) => runCompiler(webpackLike("webpack", ...args, { mode: "development" })),
  rspack: (...args) => runCompiler(webpackLike("rspack", ...args)),
  "esbuild publicPath": (...args) =>
    esbuild.build({ ...esbuildConfig(...args), publicPath: "/static", assetNames: "assets/[name]" }),
  "esbuild outfile": (...args) => esbuild.build(esbuildConfig(...args)),
  "esbuild outdir": (project, out, format) =>
    esbuild.build({
      ...esbuildConfig(project, out, format),
      outfile: undefined,
      outdir: out,
      outExtension: { ".js": format === "es" ? ".mjs" : ".cjs" },
      splitting: format === "es",
      chunkNames: "chunks/[hash]",
      assetNames: "assets/[name]-[hash]",
      minify: true,
    }),
};
