import { join, resolve, sep } from "node:path";
import { filesBelow, readIfPresent } from "../files/io.ts";

/** One run of the compiler, as its dependency file describes it. */
export interface Unit {
  readonly object: string;
  readonly source: string;
  /** The source and everything that it included. */
  readonly reads: readonly string[];
  /** The included files as the compiler spelt them, which shows the folder that each was found through. */
  readonly spellings: readonly string[];
}

/** The prerequisites of the first rule, with Make's escapes undone. */
function parseDepfile(text: string): string[] {
  const [rule = ""] = text.replaceAll("\\\n", " ").split("\n");
  const words = rule.match(/(?:\\ |\S)+/g) ?? [];
  const prerequisites = words.slice(words.findIndex((word) => word.endsWith(":")) + 1);
  return prerequisites.map((word) => word.replace(/\\([ #:])|\$(\$)/g, "$1$2"));
}

/** Every unit that the tree has compiled, those of users' CMake projects included. */
export function readUnits(binaryDir: string): Unit[] {
  return filesBelow(binaryDir)
    .filter((path) => /\.o(bj)?\.d$/.test(path))
    .flatMap((depfile) => {
      const spellings = parseDepfile(readIfPresent(depfile)?.toString() ?? "").map((path) => path.replaceAll("/", sep));
      const reads = spellings.map((path) => resolve(binaryDir, path));
      const [source] = reads;
      return source ? [{ object: depfile.slice(0, -".d".length), source, reads, spellings: spellings.slice(1) }] : [];
    });
}

/** Paths at which a new file would be included in place of one that the unit read. */
export function shadowsOf(unit: Unit, includeDirs: readonly string[]): string[] {
  return unit.spellings.flatMap((header) =>
    includeDirs.flatMap((folder, index) =>
      header.startsWith(folder + sep)
        ? includeDirs.slice(0, index).map((earlier) => join(earlier, header.slice(folder.length)))
        : [],
    ),
  );
}
