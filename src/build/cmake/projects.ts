import type { NativeSettings } from "../options/settings.ts";
import { usesElf } from "./flags.ts";
import { quote, quotePath } from "./syntax.ts";

export const ADDON_FILE = "addon.node";
export const RUNTIME_FILE = "libsip_runtime.a";

/** Settings that hold for every target, a user's subdirectories included. */
function preamble(sanitize: readonly string[]): string {
  const sanitizers = `-fsanitize=${sanitize.join(",")}`;
  return `cmake_minimum_required(VERSION 3.20)
project(sip_addon LANGUAGES C CXX)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-pthread -fdiagnostics-color=never${usesElf ? " -fno-semantic-interposition -fno-plt" : ""})
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # A unique symbol would tie a rebuilt addon to the statics of the one that is still loaded.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fno-gnu-unique>)
  if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 11)
    add_compile_options($<$<COMPILE_LANG_AND_ID:C,GNU>:-fdiagnostics-column-unit=byte>)
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fdiagnostics-column-unit=byte>)
  endif()
endif()
${sanitize.length > 0 ? `add_compile_options(${sanitizers} -fno-omit-frame-pointer -g)\nadd_link_options(${sanitizers})\n` : ""}`;
}

export function runtimeProject(sources: readonly string[], sanitize: readonly string[]): string {
  return `${preamble(sanitize)}
add_library(sip_runtime STATIC ${sources.map(quotePath).join(" ")})
set_target_properties(sip_runtime PROPERTIES CXX_STANDARD 17 CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_compile_options(sip_runtime PRIVATE -ffunction-sections -fdata-sections @runtime.rsp)
`;
}

export interface AddonProject {
  /** Paths by the name of the response file that they are compiled with. */
  readonly sources: Readonly<Record<string, readonly string[]>>;
  readonly runtimeLibraries: readonly string[];
  readonly native: NativeSettings;
}

export function addonProject({ sources, runtimeLibraries, native: { sanitize, cmake } }: AddonProject): string {
  const dependencies = [
    ...cmake.findPackage.map((text) => `find_package(${text.trim().split(/\s+/).map(quote).join(" ")} REQUIRED)`),
    ...cmake.subdirectories.map(
      (folder, index) => `add_subdirectory(${quotePath(folder)} sub${index} EXCLUDE_FROM_ALL)`,
    ),
  ];
  const groups = Object.entries(sources)
    .filter(([, paths]) => paths.length > 0)
    .map(([name, paths]) => {
      const list = paths.map((path) => `\n  ${quotePath(path)}`).join("");
      return `set(sip_${name}${list})
target_sources(sip_addon PRIVATE \${sip_${name}})
set_source_files_properties(\${sip_${name}} PROPERTIES COMPILE_OPTIONS @${name}.rsp)`;
    });
  const libraries = [...runtimeLibraries.map(quotePath), ...cmake.link.map(quote)];
  return `${preamble(sanitize)}set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
${dependencies.join("\n")}

add_library(sip_addon SHARED)
set_target_properties(sip_addon PROPERTIES
  OUTPUT_NAME addon PREFIX "" SUFFIX ".node" NO_SONAME ON LIBRARY_OUTPUT_DIRECTORY "\${CMAKE_BINARY_DIR}"
  CXX_STANDARD 17 VISIBILITY_INLINES_HIDDEN ON)
${groups.join("\n")}

target_link_options(sip_addon PRIVATE -pthread @leading.rsp)
target_link_libraries(sip_addon PRIVATE ${libraries.join(" ")} \${CMAKE_DL_LIBS})
string(PREPEND CMAKE_CXX_STANDARD_LIBRARIES "@trailing.rsp ")
`;
}
