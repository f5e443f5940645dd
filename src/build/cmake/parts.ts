// Pieces of CMake that serve every platform, for the projects in the cache and for those that `generate` writes.
// Paths arrive quoted.
import type { NativeSettings } from "../options/settings.ts";
import { quote } from "./syntax.ts";

function sanitizers(names: readonly string[]): string {
  if (names.length === 0) return "";
  const flag = `-fsanitize=${names.join(",")}`;
  return `if(MSVC)
  add_compile_options(${flag} /Z7)
else()
  add_compile_options(${flag} -fno-omit-frame-pointer -g)
  add_link_options(${flag})
endif()
`;
}

/** Settings that hold for every target, a user's subdirectories included. */
export function preamble(sanitize: readonly string[]): string {
  return `cmake_minimum_required(VERSION 3.20)
project(sip_addon LANGUAGES C CXX)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)
if(MSVC)
  add_compile_options(/utf-8 /bigobj /diagnostics:column "$<$<COMPILE_LANGUAGE:CXX>:/EHsc;/Zc:__cplusplus>")
  add_compile_definitions(NOMINMAX _CRT_SECURE_NO_WARNINGS)
else()
  add_compile_options(-pthread -fdiagnostics-color=never)
  if(NOT APPLE)
    add_compile_options(-fno-semantic-interposition -fno-plt)
  endif()
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 11)
  add_compile_options($<$<COMPILE_LANG_AND_ID:C,GNU>:-fdiagnostics-column-unit=byte>)
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fdiagnostics-column-unit=byte>)
endif()
${sanitizers(sanitize)}`;
}

export function runtimeTarget(sources: readonly string[]): string {
  return `add_library(sip_runtime STATIC${sources.map((path) => `\n  ${path}`).join("")})
set_target_properties(sip_runtime PROPERTIES CXX_STANDARD 17 CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
target_compile_options(sip_runtime PRIVATE @runtime.rsp)
if(NOT MSVC)
  target_compile_options(sip_runtime PRIVATE -ffunction-sections -fdata-sections)
endif()
`;
}

export function dependencies(cmake: NativeSettings["cmake"], quoteFolder: (path: string) => string): string {
  return [
    ...cmake.findPackage.map((text) => `find_package(${text.trim().split(/\s+/).map(quote).join(" ")} REQUIRED)`),
    ...cmake.subdirectories.map((path, index) => `add_subdirectory(${quoteFolder(path)} sub${index} EXCLUDE_FROM_ALL)`),
  ].join("\n");
}

/**
 * A DLL has to name the file that its imports come from. Node-API's are bound late, through a hook that takes them
 * from the running program, whatever that is called. Both paths go inside quotes.
 */
export function nodeApiForWindows(definitions: string, delayLoadHook: string): string {
  return `if(MSVC)
  execute_process(COMMAND "\${CMAKE_AR}" /nologo "/def:${definitions}" /out:node.lib
    /machine:\${CMAKE_CXX_COMPILER_ARCHITECTURE_ID} WORKING_DIRECTORY "\${CMAKE_BINARY_DIR}" COMMAND_ERROR_IS_FATAL ANY)
  add_library(sip_node_api INTERFACE)
  target_sources(sip_node_api INTERFACE "${delayLoadHook}")
  target_link_libraries(sip_node_api INTERFACE "\${CMAKE_BINARY_DIR}/node.lib" delayimp)
  target_link_options(sip_node_api INTERFACE /DELAYLOAD:NODE.EXE)
endif()`;
}

export function addonTarget(target: string, stem: string, folder: string): string {
  return `add_library(${target} SHARED)
set_target_properties(${target} PROPERTIES OUTPUT_NAME ${stem} PREFIX "" SUFFIX ".node"
  LIBRARY_OUTPUT_DIRECTORY ${folder} RUNTIME_OUTPUT_DIRECTORY ${folder} CXX_STANDARD 17 VISIBILITY_INLINES_HIDDEN ON)
if(MSVC)
  target_link_libraries(${target} PRIVATE sip_node_api)
elseif(APPLE)
  # The loader would merge the statics of inline functions with those of other addons.
  set_target_properties(${target} PROPERTIES CXX_VISIBILITY_PRESET hidden)
else()
  target_link_options(${target} PRIVATE -pthread)
  target_link_libraries(${target} PRIVATE \${CMAKE_DL_LIBS})
endif()
`;
}

/** Adds each group's sources, to be compiled with the response file of that name. */
export function sourceGroups(target: string, groups: readonly (readonly [string, readonly string[]])[]): string {
  const add = (name: string, paths: readonly string[]): string =>
    `set(sip_${name}${paths.map((path) => `\n  ${path}`).join("")})
target_sources(${target} PRIVATE \${sip_${name}})
set_source_files_properties(\${sip_${name}} PROPERTIES COMPILE_OPTIONS @${name}.rsp)
`;
  return groups.map(([name, paths]) => (paths.length > 0 ? add(name, paths) : "")).join("");
}
