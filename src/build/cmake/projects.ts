// The CMake projects that are built in the cache.
import type { NativeSettings } from "../options/settings.ts";
import { addonTarget, dependencies, nodeApiForWindows, preamble, runtimeTarget, sourceGroups } from "./parts.ts";
import { linkFlagsName, quote, quotePath } from "./syntax.ts";

/** Holds the place of a digest in a name that is needed for linking, before the content is known. */
export const PROVISIONAL_DIGEST = "XXXXXXXXXXXXXXXX";

export const ADDON_FILE = "addon.node";
export const RUNTIME_FILE: string = process.platform === "win32" ? "sip_runtime.lib" : "libsip_runtime.a";

/** Lets a rebuilt addon load beside the old one without binding to the old one's statics. */
const RELOADABLE = `if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fno-gnu-unique>)
endif()
`;

/** The loader would take an old library of the same name for a rebuilt one, so their names hold a digest too. */
const STAMP_LIBRARIES = `function(sip_stamp_libraries folder)
  get_property(targets DIRECTORY "\${folder}" PROPERTY BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(type \${target} TYPE)
    if(type STREQUAL "SHARED_LIBRARY")
      set_target_properties(\${target} PROPERTIES DEBUG_POSTFIX -${PROVISIONAL_DIGEST} RELEASE_POSTFIX -${PROVISIONAL_DIGEST})
    endif()
  endforeach()
  get_property(folders DIRECTORY "\${folder}" PROPERTY SUBDIRECTORIES)
  foreach(each IN LISTS folders)
    sip_stamp_libraries("\${each}")
  endforeach()
endfunction()
if(NOT WIN32 AND NOT APPLE)
  sip_stamp_libraries(.)
endif()
`;

export function runtimeProject(sources: readonly string[], sanitize: readonly string[]): string {
  return `${preamble(sanitize)}${RELOADABLE}${runtimeTarget(sources.map(quotePath))}`;
}

export function readerProject(source: string): string {
  return `cmake_minimum_required(VERSION 3.20)
project(sip_reader LANGUAGES CXX)
add_executable(sip_reader ${quotePath(source)})
set_target_properties(sip_reader PROPERTIES CXX_STANDARD 17 RUNTIME_OUTPUT_DIRECTORY "\${CMAKE_BINARY_DIR}")
target_link_libraries(sip_reader PRIVATE \${CMAKE_DL_LIBS})
find_package(Threads REQUIRED)
target_link_libraries(sip_reader PRIVATE Threads::Threads)
`;
}

export interface AddonProject {
  /** Paths by the name of the response file that they are compiled with. */
  readonly sources: Readonly<Record<string, readonly string[]>>;
  readonly runtimeLibraries: readonly string[];
  readonly native: NativeSettings;
  /** Changes when a `file(GLOB)` in a subdirectory could match other files. */
  readonly listing: string;
}

export function addonProject({ sources, runtimeLibraries, native, listing }: AddonProject): string {
  const { sanitize, cmake } = native;
  const groups = Object.entries(sources).map(([name, paths]) => [name, paths.map(quotePath)] as const);
  const libraries = [...runtimeLibraries.map(quotePath), ...cmake.link.map(quote)];
  return `${preamble(sanitize)}${RELOADABLE}${dependencies(cmake, quotePath)}
${cmake.subdirectories.length > 0 ? `# The subdirectories' sources: ${listing}\n${STAMP_LIBRARIES}` : ""}
${nodeApiForWindows(`\${CMAKE_JS_NODELIB_DEF}`, `\${CMAKE_JS_SRC}`)}
${addonTarget("sip_addon", "addon", `"\${CMAKE_BINARY_DIR}"`)}set_target_properties(sip_addon PROPERTIES NO_SONAME ON)
${sourceGroups("sip_addon", groups)}
target_link_options(sip_addon PRIVATE @${linkFlagsName("leading")}.rsp)
target_link_libraries(sip_addon PRIVATE ${libraries.join(" ")})
if(MSVC)
  # CMake may move the libraries into a response file, and MSVC's cannot name another.
  target_link_options(sip_addon PRIVATE @${linkFlagsName("trailing")}.rsp)
else()
  string(PREPEND CMAKE_CXX_STANDARD_LIBRARIES "@${linkFlagsName("trailing")}.rsp ")
endif()
`;
}
