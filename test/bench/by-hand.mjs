// Builds the baselines with cmake-js, as their authors would.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const require = createRequire(import.meta.url);
const cmakeJs = require.resolve("cmake-js/bin/cmake-js");
const quoted = (paths) => paths.map((path) => JSON.stringify(path)).join(" ");

/** Writes a cmake-js project. `compile` returns the addon's path. */
export function projectByHand(folder, sources, includeDirs = []) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "by-hand", binary: { napi_versions: [8] } }));
  writeFileSync(
    join(folder, "CMakeLists.txt"),
    `cmake_minimum_required(VERSION 3.15)
project(addon CXX)
set(CMAKE_CXX_STANDARD 17)
add_library(addon SHARED ${quoted(sources)} \${CMAKE_JS_SRC})
set_target_properties(addon PROPERTIES PREFIX "" SUFFIX ".node")
target_include_directories(addon PRIVATE ${quoted([join(require.resolve("node-addon-api"), ".."), ...includeDirs])} \${CMAKE_JS_INC})
target_compile_definitions(addon PRIVATE NAPI_CPP_EXCEPTIONS)
target_link_libraries(addon \${CMAKE_JS_LIB})
`,
  );
  return {
    compile() {
      execFileSync(process.execPath, [cmakeJs, "compile"], {
        cwd: folder,
        encoding: "utf8",
        stdio: "pipe",
        maxBuffer: 1 << 26,
      });
      return join(folder, "build/Release/addon.node");
    },
  };
}

export function loadAddon(path) {
  return require(path);
}
