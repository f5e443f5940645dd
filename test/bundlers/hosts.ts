import { join } from "node:path";
import * as esbuild from "esbuild";
import * as rollup from "rollup";
import esbuildSip from "unplugin-sip/esbuild";
import rollupSip from "unplugin-sip/rollup";
import viteSip from "unplugin-sip/vite";
import * as vite from "vite";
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
    external: (id) => !/^[./]|^unplugin-sip/.test(id),
    plugins: [rollupSip(project.options())],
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
    format: format === "es" ? "esm" : "cjs",
    outfile: join(out, entryName(format)),
    logLevel: "silent",
    plugins: [esbuildSip(project.options())],
  };
}

export const BUNDLERS: Record<string, (project: Project, out: string, format: Format) => Promise<unknown>> = {
  vite: (...args) => vite.build(viteConfig(...args)),
  async rollup(...args) {
    const config = rollupConfig(...args);
    return (await rollup.rollup(config)).write(config.output);
  },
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
