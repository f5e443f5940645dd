export interface ImportedAddon {
  readonly path: string;
  readonly soname: string;
}

/** What an addon is linked against. */
export interface Linkage {
  /** Bare names and paths. */
  readonly libraries: readonly string[];
  readonly libraryDirs: readonly string[];
  readonly ldflags: readonly string[];
  /** What pkg-config gave, which is in GNU's spelling on every platform. */
  readonly packageFlags: readonly string[];
}

/** How one family of compilers and linkers is spoken to. */
export interface Platform {
  readonly name: "elf" | "macos" | "windows";
  /** An importer can link against the addons of its imports, and so share their state. */
  readonly linksAddons: boolean;
  /** The flags for a standard such as `c++20` or `c11`. */
  standard(std: string): string[];
  /** The flags that keep a folder's name out of `__FILE__`. */
  hideFolder(folder: string, replacement: string): string[];
  /** The flags that stand before the objects. */
  leadingLinkFlags(soname: string, imports: readonly ImportedAddon[]): string[];
  /** The flags and libraries that follow the objects. */
  trailingLinkFlags(linkage: Linkage): string[];
  /** The files in a folder that a library's bare name can stand for. */
  libraryFiles(name: string): string[];
  /** One argument of a response file. */
  quoteArgument(arg: string): string;
}
