import type { CppOutput } from "../../emit/output.ts";
import type { Detection } from "../cmake/detection.ts";
import type { FileObserver } from "../files/observer.ts";
import type { SpecLocation } from "../files/paths.ts";
import type { Progress } from "../log.ts";
import type { NativeSettings } from "../options/settings.ts";
import type { ImportedAddon } from "../platforms/platform.ts";
import type { PackageFlags } from "../toolchain/pkg-config.ts";
import type { Tools } from "../toolchain/tools.ts";
import type { SearchScope } from "./source-search.ts";

export interface RuntimeLibrary {
  readonly path: string;
  readonly detection: Detection;
}

/** Everything that goes into one addon. */
export interface CompileJob {
  readonly location: SpecLocation;
  readonly cpp: CppOutput;
  readonly isCModule: boolean;
  readonly soname: string;
  /** Undefined when the sources are to be found beside the headers. */
  readonly sources: readonly string[] | undefined;
  /** Those of imports that cannot be linked against. */
  readonly importedSources: readonly string[];
  /** A digest of the names of the sources in `cmake.subdirectories`. */
  readonly listing: string;
  readonly scope: SearchScope;
  /** Direct and indirect imports, each after its own. */
  readonly imports: readonly ImportedAddon[];
  readonly native: NativeSettings;
  /** The standard headers that files in the include folders hide: their paths by their names. */
  readonly hiddenHeaders: Readonly<Record<string, string>>;
  /** The headers beside the spec that are named like C's, and that only an include with quotes may find. */
  readonly namesakes: readonly string[];
  readonly packages: PackageFlags;
  readonly tools: Tools;
  readonly runtime: readonly [core: RuntimeLibrary, ...others: RuntimeLibrary[]];
  readonly observer: FileObserver;
  readonly progress: Progress;
}
