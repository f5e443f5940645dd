// One CMake project for every platform.
import { addonTarget, dependencies, nodeApiForWindows, preamble, runtimeTarget, sourceGroups } from "../cmake/parts.ts";
import { checkPath, linkFlagsName, quote, quotePath } from "../cmake/syntax.ts";
import { withImports } from "../module.ts";
import { BANNER, type FileSet, stemsOf } from "../output/package-files.ts";
import { isCSource } from "../tree/project-files.ts";
import type { UserFiles } from "./copies.ts";
import { CHOOSE_FLAGS, flagFiles, HERE } from "./flags.ts";
import type { PlannedModule } from "./plan.ts";

function linkFlags(target: string, stem: string): string {
  const file = `@${linkFlagsName(stem)}.rsp`;
  // Libraries have to follow the objects. In that list, CMake takes what starts with a dash for a flag.
  return `if(MSVC)
  target_link_options(${target} PRIVATE ${file})
else()
  target_link_libraries(${target} PRIVATE "-pthread ${file}")
endif()
if(sip_platform STREQUAL "elf")
  target_link_options(${target} PRIVATE LINKER:-Bsymbolic-functions)
endif()
`;
}

function usePackages(target: string, packages: readonly string[]): string {
  if (packages.length === 0) return "";
  return `find_package(PkgConfig REQUIRED)
pkg_check_modules(${target} REQUIRED IMPORTED_TARGET ${packages.map((name) => quote(name.replaceAll(" ", ""))).join(" ")})
target_link_libraries(${target} PRIVATE PkgConfig::${target})
`;
}

function useImports(target: string, targets: readonly string[], sources: readonly string[]): string {
  if (targets.length === 0) return "";
  return `if(sip_platform STREQUAL "elf")
  target_link_libraries(${target} PRIVATE ${targets.join(" ")})
else()
  target_sources(${target} PRIVATE ${sources.join(" ")})
endif()
`;
}

function moduleTarget(
  planned: PlannedModule,
  stemOf: (module: PlannedModule) => string,
  quoteUser: (path: string) => string,
): string {
  const { cpp, native, sources, addonName } = planned;
  const stem = stemOf(planned);
  const target = `sip_${stem}`;
  const generated = cpp.files
    .filter(({ name }) => /\.c(pp)?$/.test(name))
    .map(({ name }) => `generated/${stem}/${name}`);
  const [ofC, ofCxx] = [isCSource, (path: string) => !isCSource(path)];
  const groups = [
    [`${stem}_generated`, generated.filter(ofCxx).map(quotePath)],
    [`${stem}_cxx`, sources.filter(ofCxx).map(quoteUser)],
    [`${stem}_c`, [...generated.filter(ofC).map(quotePath), ...sources.filter(ofC).map(quoteUser)]],
  ] as const;
  const imports = withImports(planned.imports);
  return [
    addonTarget(target, addonName.replace(/\.node$/, ""), `"$<1:${HERE}/addons>"`),
    sourceGroups(target, groups),
    `target_link_libraries(${target} PRIVATE ${["sip_runtime", ...native.cmake.link.map(quote)].join(" ")})\n`,
    linkFlags(target, stem),
    usePackages(target, native.pkgConfig),
    useImports(
      target,
      imports.map((each) => `sip_${stemOf(each)}`),
      imports.flatMap((each) => each.sources.map(quoteUser)),
    ),
  ].join("");
}

export function cmakeFiles(
  modules: readonly PlannedModule[],
  user: UserFiles,
  runtimeSources: readonly string[],
): FileSet {
  const quoteUser = (path: string): string => {
    const place = user.placeOf(path);
    return place === undefined ? quotePath(path) : `"${HERE}/${quote(checkPath(place)).slice(1)}`;
  };
  const { cmake, sanitize, debug } = (modules.at(-1) as PlannedModule).native;
  const variables = Object.entries(cmake.variables).map(([name, value]) => {
    const text = typeof value === "boolean" ? (value ? "ON" : "OFF") : String(value);
    return `set(${name} ${user.placeOf(text) && /[\\/]/.test(text) ? quoteUser(text) : quote(text)} CACHE STRING "")\n`;
  });
  const text = [
    `${BANNER.replace("//", "#")}\n# cmake -S . -B build && cmake --build build --config ${debug ? "Debug" : "Release"}\n`,
    `set(CMAKE_BUILD_TYPE ${debug ? "Debug" : "Release"} CACHE STRING "")\n${variables.join("")}`,
    `${preamble(sanitize)}set(CMAKE_MSVC_RUNTIME_LIBRARY "MultiThreaded$<$<CONFIG:Debug>:Debug>" CACHE STRING "")\n`,
    CHOOSE_FLAGS,
    `${dependencies(cmake, quoteUser)}\n`,
    `${nodeApiForWindows(`${HERE}/node-api/windows/node_api.def`, `${HERE}/node-api/windows/win_delay_load_hook.cc`)}\n`,
    runtimeTarget(runtimeSources.map(quotePath)),
    ...modules.map((module) => moduleTarget(module, stemsOf(modules), quoteUser)),
  ].join("\n");
  return new Map([...flagFiles(modules, user), ["CMakeLists.txt", text]]);
}
