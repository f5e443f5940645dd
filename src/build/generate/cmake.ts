// One CMake project for every platform. Flags stay out of it, in a set of response files for each kind of compiler.
import { abiFlags, bindingFlags, compileFlags, linkageOf } from "../cmake/flags.ts";
import { addonTarget, dependencies, nodeApiForWindows, preamble, runtimeTarget, sourceGroups } from "../cmake/parts.ts";
import { checkPath, linkFlagsName, quote, quotePath, responseFile } from "../cmake/syntax.ts";
import { withImports } from "../module.ts";
import { mapPaths } from "../options/layer.ts";
import { mergeNative } from "../options/settings.ts";
import { BANNER, type FileSet, stemsOf } from "../output/package-files.ts";
import { PLATFORMS } from "../platforms/index.ts";
import { allowNodeApi } from "../platforms/macos.ts";
import { isCSource } from "../tree/project-files.ts";
import type { UserFiles } from "./copies.ts";
import type { PlannedModule } from "./plan.ts";

const HERE = `\${CMAKE_CURRENT_SOURCE_DIR}`;
/** Stands for the project's folder in response files, until CMake knows where that is. */
const HERE_IN_FLAGS = "<SIP_PROJECT>";
const NO_PACKAGES = { compile: [], link: [], files: [] };
const OWN_INCLUDE_DIRS = ["native-runtime/include", "node-api/headers/include", "node-api/addon-api"];

const CHOOSE_FLAGS = `if(MSVC)
  set(sip_platform windows)
elseif(APPLE)
  set(sip_platform macos)
else()
  set(sip_platform elf)
endif()
file(GLOB_RECURSE sip_flag_files RELATIVE "${HERE}/flags/\${sip_platform}" "${HERE}/flags/\${sip_platform}/*.rsp")
foreach(name IN LISTS sip_flag_files)
  file(READ "flags/\${sip_platform}/\${name}" text)
  string(REPLACE "${HERE_IN_FLAGS}" "${HERE}" text "\${text}")
  file(WRITE "\${CMAKE_BINARY_DIR}/\${name}" "\${text}")
endforeach()
`;

function flagFiles(modules: readonly PlannedModule[], { placeOf }: UserFiles): [string, string][] {
  const stemOf = stemsOf(modules);
  const relocate = (path: string): string => placeOf(path)?.replace(/^/, `${HERE_IN_FLAGS}/`) ?? path;
  const binding = bindingFlags(OWN_INCLUDE_DIRS.map((folder) => `${HERE_IN_FLAGS}/${folder}`));
  return PLATFORMS.flatMap((platform) => {
    const byModule = modules.flatMap((planned) => {
      const native = mergeNative([mapPaths(planned.native, relocate)]);
      const compile = compileFlags(native, NO_PACKAGES, planned.module.language === "c", platform, binding);
      const link = platform.trailingLinkFlags(linkageOf(native, NO_PACKAGES));
      return [
        ...Object.entries(compile).map(([name, args]) => [`${stemOf(planned)}_${name}`, args] as const),
        [linkFlagsName(stemOf(planned)), platform.name === "macos" ? [...allowNodeApi(), ...link] : link] as const,
      ];
    });
    const runtime = ["runtime", [...binding, ...modules.flatMap(({ native }) => abiFlags(native))]] as const;
    return [runtime, ...byModule].map(([name, args]): [string, string] => [
      `flags/${platform.name}/${name}.rsp`,
      responseFile(args, platform),
    ]);
  });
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
  const packages = native.pkgConfig.map((name) => quote(name.replaceAll(" ", "")));
  return [
    addonTarget(target, addonName.replace(/\.node$/, ""), `"$<1:${HERE}/addons>"`),
    sourceGroups(target, groups),
    `target_link_libraries(${target} PRIVATE ${["sip_runtime", ...native.cmake.link.map(quote)].join(" ")})\n`,
    // After the objects, as libraries must be. To CMake, what starts with a dash is a flag.
    `if(MSVC)\n  target_link_options(${target} PRIVATE @${linkFlagsName(stem)}.rsp)\nelse()\n  target_link_libraries(${target} PRIVATE "-pthread @${linkFlagsName(stem)}.rsp")\nendif()\n`,
    `if(sip_platform STREQUAL "elf")\n  target_link_options(${target} PRIVATE LINKER:-Bsymbolic-functions)\nendif()\n`,
    packages.length === 0
      ? ""
      : `find_package(PkgConfig REQUIRED)
pkg_check_modules(${target} REQUIRED IMPORTED_TARGET ${packages.join(" ")})
target_link_libraries(${target} PRIVATE PkgConfig::${target})\n`,
    imports.length === 0
      ? ""
      : `if(sip_platform STREQUAL "elf")
  target_link_libraries(${target} PRIVATE ${imports.map((each) => `sip_${stemOf(each)}`).join(" ")})
else()
  target_sources(${target} PRIVATE ${imports.flatMap((each) => each.sources.map(quoteUser)).join(" ")})
endif()\n`,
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
