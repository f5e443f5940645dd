// Runs the tests that call real addons under AddressSanitizer and UBSan.
import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const compiler = process.env.CXX ?? "c++";
const libraryOf = (name) => execFileSync(compiler, [`-print-file-name=${name}`], { encoding: "utf8" }).trim();
const vitest = fileURLToPath(new URL("../node_modules/vitest/vitest.mjs", import.meta.url));
const suites = process.argv.length > 2 ? process.argv.slice(2) : ["test/features", "test/python-layer"];

const { status } = spawnSync(process.execPath, [vitest, "run", ...suites], {
  stdio: "inherit",
  env: {
    ...process.env,
    UNPLUGIN_SIP_TEST_SANITIZE: "1",
    // Node itself is not built with the sanitizer, whose library has to be loaded first, and before C++'s.
    LD_PRELOAD: `${libraryOf("libasan.so")} ${libraryOf("libstdc++.so")}`,
    // Node and the compilers leak at exit. The tests count constructions and destructions instead.
    ASAN_OPTIONS: "detect_leaks=0:detect_stack_use_after_return=1",
    UBSAN_OPTIONS: "halt_on_error=1:print_stacktrace=1",
  },
});
process.exit(status ?? 1);
