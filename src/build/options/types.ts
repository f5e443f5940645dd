import type { HeaderOptions } from "../../model/headers/options.ts";
import type { LogLevel } from "../log.ts";

export type Scalar = string | number | boolean;

export interface CMakeOptions {
  /** Arguments of `find_package`, such as `"ZLIB"` or `"Qt6 COMPONENTS Core"`. */
  readonly findPackage?: readonly string[];
  /** Folders that hold a CMakeLists.txt. */
  readonly subdirectories?: readonly string[];
  /** Targets to link. */
  readonly link?: readonly string[];
  /** Cache variables. A value that starts with `./` or `../` is a path. */
  readonly variables?: Readonly<Record<string, Scalar>>;
}

/** The options of the plugins, of `load()` and `build()`, and of the JSON file beside a spec. */
export interface Options extends HeaderOptions {
  /** Globs of C and C++ files to compile. Setting it turns off the search for sources beside headers. */
  readonly sources?: readonly string[];
  readonly includeDirs?: readonly string[];
  readonly libraryDirs?: readonly string[];
  /** Bare names (`"z"`) or paths. */
  readonly libraries?: readonly string[];
  /** Macros. A string is the macro's text; `true` is 1 and `false` is 0. */
  readonly defines?: Readonly<Record<string, Scalar>>;
  /** Flags for C sources, one argument each. */
  readonly cflags?: readonly string[];
  /** Flags for C++ sources and generated code, one argument each. */
  readonly cxxflags?: readonly string[];
  readonly ldflags?: readonly string[];
  /** A language standard, such as `"c++20"`, `20` or `"c11"`. */
  readonly std?: string | number;
  /** Builds without optimisation and with debug information. */
  readonly debug?: boolean;
  /** Sanitizers by name. `true` means `address` and `undefined`. */
  readonly sanitize?: boolean | string | readonly string[];
  /** pkg-config package names. */
  readonly pkgConfig?: readonly string[];
  readonly cmake?: CMakeOptions;
  /** SIP's `-I`: where `%Include` and `%Import` look. */
  readonly sipIncludeDirs?: readonly string[];
  /** SIP's `-t`: the versions and platform to build for. */
  readonly tags?: readonly string[];
  /** SIP's `-x`. */
  readonly disabledFeatures?: readonly string[];
  /** SIP's `-g`. */
  readonly releaseGIL?: boolean;
  /** SIP's `-r`. */
  readonly trace?: boolean;
  /** With `"objects"`, a member of an enum knows its enum, and so picks its own overload. */
  readonly enums?: "numbers" | "objects";
  /** Whether a declaration that cannot be bound is an error, or is left out with a warning, as in a header. */
  readonly unsupported?: "error" | "skip";
  readonly cacheDir?: string;
  /** Bytes, or a size such as `"500MB"`. The default is 2 GB. */
  readonly cacheMaxSize?: number | string;
  /** Writes `compile_commands.json` for editors: in the project's root (`true`), or in a folder. */
  readonly compileCommands?: boolean | string;
  /** A program, or a program and its arguments, that runs the compiler: `"ccache"`. */
  readonly compilerLauncher?: string | readonly string[];
  /** Where types are written: beside the spec (`true`), under a folder, or nowhere (`false`). */
  readonly dts?: boolean | string;
  /** Whether a bundle holds the addon inside its JavaScript, and not as a file. Under a framework it does. */
  readonly embed?: boolean;
  readonly logLevel?: LogLevel;
}
