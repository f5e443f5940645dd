// A generated project's flags stay out of its CMakeLists.txt, in a set of response files for each kind of compiler.
import { abiFlags, bindingFlags, compileFlags, linkageOf } from "../cmake/flags.ts";
import { linkFlagsName, responseFile } from "../cmake/syntax.ts";
import { mapPaths } from "../options/layer.ts";
import { mergeNative } from "../options/settings.ts";
import { stemsOf } from "../output/package-files.ts";
import { PLATFORMS } from "../platforms/index.ts";
import { allowNodeApi } from "../platforms/macos.ts";
import type { UserFiles } from "./copies.ts";
import type { PlannedModule } from "./plan.ts";

export const HERE = `\${CMAKE_CURRENT_SOURCE_DIR}`;
/** Stands for the project's folder in response files, until CMake knows where that is. */
const HERE_IN_FLAGS = "<SIP_PROJECT>";
const NO_PACKAGES = { compile: [], link: [], files: [] };
const OWN_INCLUDE_DIRS = ["native-runtime/include", "node-api/headers/include", "node-api/addon-api"];

export const CHOOSE_FLAGS = `if(MSVC)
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

export function flagFiles(modules: readonly PlannedModule[], { placeOf }: UserFiles): [string, string][] {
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
