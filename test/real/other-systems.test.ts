// Takes the generated project as far towards Windows and macOS as Linux allows. Their headers and libraries are not
// here, so the sources are replaced by stand-ins that need none. The flags, the project and the tools are the real ones.
import { readdirSync, realpathSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import which from "which";
import { Progress } from "../../src/build/log.ts";
import { parseCompilerOutput } from "../../src/build/messages/compiler-output.ts";
import { inGnuWords } from "../../src/build/messages/dialects.ts";
import { writeMsvcDepfiles } from "../../src/build/tree/msvc-depfiles.ts";
import { readUnits } from "../../src/build/tree/units.ts";
import { CALC, cli, type Exit, newFolder, Project, run } from "../build/project.ts";
import { succeed } from "./registry.ts";

const llvm = (tool: string): string => join(dirname(realpathSync(which.sync("clang"))), tool);

const STAND_IN = `int value();
extern "C" int napi_get_undefined(void *, void *);
static_assert(sizeof TEXT == sizeof "a \\"b\\" \\\\" && __cplusplus > 201703L);
#ifdef _MSC_VER
extern "C" int _DllMainCRTStartup() { return 1; }
extern "C" __declspec(dllexport) int napi_register_module_v1()
#else
extern "C" __attribute__((visibility("default"))) int napi_register_module_v1()
#endif
{ return napi_get_undefined(nullptr, nullptr) + value(); }\n`;

async function configure(
  flags: readonly string[],
): Promise<{ project: Project; build: () => Promise<Exit>; addon: () => string }> {
  const project = new Project(
    { ...CALC, "calc.sip.json": { std: 20, defines: { TEXT: '"a \\"b\\" \\\\"' } } },
    { name: "my project" },
  );
  await succeed(process.execPath, [cli, "generate", "calc.sip", "--out", "out"], project.root);
  const runtime = readdirSync(project.path("out/native-runtime/src")).map((name) => [
    `out/native-runtime/src/${name}`,
    "int sipStandIn();",
  ]);
  project.write({ ...Object.fromEntries(runtime), "out/generated/index/sip_module.cpp": STAND_IN });
  const common = ["-S", "out", "-B", "build", "-G", "Ninja", "-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY"];
  await succeed("cmake", [...common, ...flags], project.root);
  const addon = (): string =>
    project.path(`out/addons/${readdirSync(project.path("out/addons")).find((name) => name.endsWith(".node"))}`);
  return { project, addon, build: () => run("ninja", ["-v"], project.path("build")) };
}

async function expectErrorsToBeRead(project: Project, build: () => Promise<Exit>): Promise<void> {
  project.write({ "out/source/calc.cpp": "\nint value() { return oops; }\n" });
  expect(parseCompilerOutput(inGnuWords((await build()).stdout))).toMatchObject([
    { isError: true, place: { line: 2, column: 22 } },
  ]);
  project.write({ "out/source/calc.cpp": "" });
  expect(inGnuWords((await build()).stdout)).toContain("undefined reference to `value()'");
}

test("Windows: clang-cl takes the flags, and Node-API is delay-loaded", async () => {
  const compiler = join(newFolder(), "clang-cl");
  symlinkSync(llvm("clang"), compiler);
  // Before LLVM 15, it is the linker that makes an import library from a .def file.
  const librarian = new Project({}).script(
    "lib",
    `case "$*" in */def:*) exec ${llvm("lld-link")} "$@";; esac\nexec ${llvm("llvm-lib")} "$@"`,
  );
  const { project, build, addon } = await configure([
    "-DCMAKE_SYSTEM_NAME=Windows",
    ...["C", "CXX"].flatMap((language) => [
      `-DCMAKE_${language}_COMPILER=${compiler}`,
      `-DCMAKE_${language}_FLAGS=/WX /Zl`,
      `-DCMAKE_${language}_STANDARD_LIBRARIES=`,
    ]),
    `-DCMAKE_LINKER=${llvm("lld-link")}`,
    `-DCMAKE_AR=${librarian}`,
    `-DCMAKE_RC_COMPILER=${llvm("llvm-rc")}`,
    "-DCMAKE_SHARED_LINKER_FLAGS=/MANIFEST:NO",
  ]);
  project.write({
    "out/node-api/windows/win_delay_load_hook.cc": 'extern "C" void __delayLoadHelper2() {}\n',
    "build/delayimp.lib": "!<arch>\n",
  });
  const { status, stdout } = await build();
  expect(status, stdout).toBe(0);
  expect(stdout).toMatch(/\/EHsc.*win_delay_load_hook\.cc/);
  expect(stdout).not.toMatch(/ -(f[a-z]|pthread|Wl|Xlinker)/);
  const tables = await succeed(llvm("llvm-readobj"), ["--coff-imports", "--coff-exports", addon()], project.root);
  expect(tables).toMatch(/DelayImport \{\s+Name: NODE\.EXE.*napi_get_undefined.*Name: napi_register_module_v1/s);
  await writeMsvcDepfiles(project.path("build"), "ninja", new Progress("test", "silent"));
  const reads = readUnits(project.path("build")).map((unit) => unit.reads);
  expect(reads).toContainEqual([project.path("out/source/calc.cpp"), project.path("out/source/calc.h")]);
  await expectErrorsToBeRead(project, build);
});

test("macOS: Node-API's symbols may stay undefined, and no others", async () => {
  const { project, build, addon } = await configure([
    "-DCMAKE_SYSTEM_NAME=Darwin",
    ...["C", "CXX"].flatMap((language) => [
      `-DCMAKE_${language}_COMPILER=${llvm("clang")}`,
      `-DCMAKE_${language}_COMPILER_TARGET=arm64-apple-macos12`,
      `-DCMAKE_${language}_FLAGS=-Werror -Wno-stdlibcxx-not-found`,
    ]),
    `-DCMAKE_INSTALL_NAME_TOOL=${llvm("llvm-install-name-tool")}`,
    "-DCMAKE_SHARED_LINKER_FLAGS=-fuse-ld=lld -nostdlib -Wno-unused-command-line-argument -mlinker-version=700 -Wl,-demangle,-U,dyld_stub_binder",
  ]);
  const { status, stdout } = await build();
  expect(status, stdout).toBe(0);
  expect(await succeed(llvm("llvm-nm"), ["-m", addon()], project.root)).toMatch(
    /_napi_get_undefined \(dynamically looked up\).* external _napi_register_module_v1/s,
  );
  await expectErrorsToBeRead(project, build);
});
