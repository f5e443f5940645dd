import { copyFileSync, readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { defineConfig, type Rolldown, type UserConfig } from "tsdown";
import { sharedState } from "./tsdown.shared-state.ts";

/** Ships the licence of each package whose code is bundled. */
const licenceNotices: Rolldown.Plugin = {
  name: "licence-notices",
  generateBundle(_, bundle) {
    const ids = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
    const folders = ids.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+(?=.*\.m?js$)/.exec(id)?.[0] ?? []);
    const notices = [...new Set(folders)].sort().map((cwd) => {
      const { name, version } = JSON.parse(readFileSync(`${cwd}/package.json`, "utf8"));
      const [licence] = globSync("LICENSE*", { cwd, absolute: true });
      return `# ${name} ${version}\n\n${readFileSync(licence ?? this.error(`${name} has no licence file`), "utf8")}`;
    });
    const source = `The files in this folder hold code from these packages.\n\n${notices.join("\n\n")}`;
    if (notices.length > 0) this.emitFile({ type: "asset", fileName: "THIRD-PARTY-NOTICES.txt", source });
  },
};

/** The CommonJS runtime has the same default export. */
const commonJsTypes: Rolldown.Plugin = {
  name: "commonjs-types",
  writeBundle: ({ dir }) => copyFileSync(`${dir}/runtime.d.ts`, `${dir}/runtime.d.cts`),
};

const shared: UserConfig = {
  platform: "node",
  fixedExtension: false,
  dts: true,
  logLevel: "warn",
  checks: { pluginTimings: false },
};

const runtime: UserConfig = {
  ...shared,
  entry: { runtime: "src/runtime/index.ts" },
  target: false,
  dts: false,
  plugins: [sharedState],
};

export default defineConfig([
  {
    ...shared,
    entry: {
      index: "src/index.ts",
      vite: "src/vite.ts",
      rollup: "src/rollup.ts",
      rolldown: "src/rolldown.ts",
      esbuild: "src/esbuild.ts",
      webpack: "src/webpack.ts",
      rspack: "src/rspack.ts",
      next: "src/next.ts",
      nuxt: "src/nuxt.ts",
      jest: "src/jest.ts",
      register: "src/register.ts",
      "node-hooks": "src/plugin/node-hooks.ts",
      builder: "src/plugin/builder.ts",
      "turbopack-loader": "src/plugin/turbopack-loader.ts",
      cli: "src/cli/main.ts",
    },
    plugins: [licenceNotices],
    // chevrotain is bundled because loading its hundreds of files takes longer than parsing a spec.
    deps: { onlyBundle: false, neverBundle: ["vite", "rollup", "rolldown", "esbuild", "webpack", "@rspack/core"] },
  },
  // Built alone so that it shares no chunk: it is copied into users' folders as one file.
  { ...runtime, outputOptions: { comments: { jsdoc: false } } },
  // Jest runs CommonJS.
  { ...runtime, format: "cjs", outputOptions: { exports: "named", comments: { jsdoc: false } } },
  { ...shared, entry: { runtime: "src/runtime/public.ts" }, dts: { emitDtsOnly: true }, plugins: [commonJsTypes] },
  { ...shared, entry: { "prebuilt-loader": "src/build/prebuilt/loader.ts" }, dts: false },
]);
