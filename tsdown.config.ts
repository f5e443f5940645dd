import { defineConfig, type UserConfig } from "tsdown";

const shared: UserConfig = {
  platform: "node",
  fixedExtension: false,
  dts: true,
  logLevel: "warn",
  checks: { pluginTimings: false },
};

export default defineConfig([
  {
    ...shared,
    entry: {
      index: "src/index.ts",
      vite: "src/vite.ts",
      rollup: "src/rollup.ts",
      esbuild: "src/esbuild.ts",
      cli: "src/cli/main.ts",
    },
    // chevrotain is bundled because loading its hundreds of files takes longer than parsing a spec.
    deps: { onlyBundle: false, neverBundle: ["vite", "rollup", "esbuild"] },
  },
  // Built alone so that it shares no chunk: it is copied into users' bundles as one file.
  { ...shared, entry: { runtime: "src/runtime/index.ts" }, target: false },
]);
