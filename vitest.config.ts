import { fileURLToPath } from "node:url";
import { configDefaults, defineConfig } from "vitest/config";

const inRepository = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  test: {
    // Tests compile C++, and the first one to do so also compiles the native runtime.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    execArgv: ["--expose-gc"],
    env: {
      UNPLUGIN_SIP_CACHE_DIR: process.env.UNPLUGIN_SIP_CACHE_DIR ?? inRepository("node_modules/.cache/unplugin-sip"),
    },
    // Node loads the built package and the generated modules itself, as it does for users.
    server: { deps: { external: [/\/dist\/[^/]+\.js$/, /\/modules\/[^/]+\.mjs$/] } },
    projects: [
      {
        extends: true,
        test: {
          name: "main",
          include: ["test/**/*.test.{ts,js,mjs}"],
          exclude: [...configDefaults.exclude, "test/real/**", "test/bench/**"],
        },
      },
      { extends: true, test: { name: "real", include: ["test/real/**/*.test.{ts,js,mjs}"] } },
    ],
  },
});
