import { gnuCompiler, libraryFlags, searchFlags, toLinker } from "./gnu.ts";
import type { Platform } from "./platform.ts";

/** Linux and the BSDs. */
export const elf: Platform = {
  ...gnuCompiler,
  name: "elf",
  linksAddons: true,
  leadingLinkFlags: (soname, imports) => [
    // The trace lists the libraries that the cache key has to cover.
    ...toLinker("--trace", "--gc-sections", "-soname", soname),
    // Node-API's own symbols are undefined until load time, so all are reported as warnings and sorted out later.
    ...toLinker("-z", "defs", "--warn-unresolved-symbols"),
    // Binds an addon to itself, and not to a symbol of the same name in Node. An importer's variables stay open to
    // its imports, which are searched first as auxiliary libraries: that is what shares statics defined in headers.
    ...toLinker(imports.length === 0 ? "-Bsymbolic" : "-Bsymbolic-functions"),
    ...imports.flatMap(({ path, soname }) => [...toLinker("--no-as-needed", `--auxiliary=${soname}`), path]),
    // An old-style search path also serves the libraries' own dependencies.
    ...toLinker("--as-needed", "--disable-new-dtags", "-rpath", "$ORIGIN"),
  ],
  trailingLinkFlags(linkage) {
    const libraries = libraryFlags(linkage);
    // In a group, static libraries may be listed in any order.
    const group = libraries.length > 0 ? [...toLinker("--start-group"), ...libraries, ...toLinker("--end-group")] : [];
    return [...searchFlags(linkage), ...linkage.ldflags, ...group];
  },
  libraryFiles: (name) => [`lib${name}.a`, `lib${name}.so`],
};
