import { existsSync } from "node:fs";
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { realPathOf } from "./io.ts";

const SYSTEM_FOLDER = /^\/(usr|opt|lib(32|64)?|nix|Library|Applications|System)\/|^[a-z]:\\Program Files/i;

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

export function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0] ?? "");
  while (folder !== dirname(folder) && !paths.every((path) => isInside(folder, path))) folder = dirname(folder);
  return folder;
}

export const CPP_EXTENSIONS: readonly string[] = ["hpp", "hh", "hxx", "cpp", "cc", "cxx"];
export const HEADER_EXTENSIONS: readonly string[] = ["h", "c", ...CPP_EXTENSIONS];

/** A header or a source is imported like a spec, and called one wherever the difference does not matter. */
export function isHeader(spec: string): boolean {
  return HEADER_EXTENSIONS.includes(extname(spec).slice(1));
}

export function withSlashes(path: string): string {
  return path.split(sep).join("/");
}

/** What `path.relative` gave, as a URL. Between two drives there is no relative one. */
export function routeUrl(route: string): string {
  if (isAbsolute(route)) return pathToFileURL(route).href;
  const url = withSlashes(route).replace(/[%#?\\\s]/g, encodeURIComponent);
  return url.startsWith("../") ? url : `./${url}`;
}

/** One name for a spec however it is reached, as bundlers and Node have for modules. */
export function specPathOf(path: string | URL): string {
  const absolute = typeof path === "string" && !path.startsWith("file:") ? resolve(path) : fileURLToPath(path);
  return realPathOf(absolute);
}

/** The folders above a file that hold a package.json, nearest first, up to the top of its repository. */
export function packagesAbove(path: string): string[] {
  const packages: string[] = [];
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    if (existsSync(join(folder, "package.json"))) packages.push(folder);
    if (folder === dirname(folder) || (packages.length > 0 && existsSync(join(folder, ".git")))) return packages;
  }
}

/** Where a spec stands, and how to name the files around it so that the names survive moving the project. */
export class SpecLocation {
  readonly spec: string;
  readonly folder: string;
  /** The outermost package around the spec. */
  readonly projectRoot: string | undefined;
  /** The project's root, or the spec's folder where there is no project. */
  readonly root: string;
  /** Tells apart specs of one project that have the same text. */
  readonly identity: string;
  readonly #surroundings: string;

  constructor(spec: string) {
    this.spec = spec;
    this.folder = dirname(spec);
    this.projectRoot = packagesAbove(spec).at(-1);
    this.root = this.projectRoot ?? this.folder;
    const base = this.projectRoot ?? process.cwd();
    this.identity = withSlashes(isInside(base, spec) ? relative(base, spec) : spec);
    this.#surroundings = join(dirname(this.root), sep);
  }

  /** Installed on the machine, and so not expected to be edited or to move with the project. */
  isSystemFile(path: string): boolean {
    if (!SYSTEM_FOLDER.test(path)) return false;
    // A project may itself live under /usr/src or /opt, with its neighbours.
    return this.#surroundings === sep || !path.startsWith(this.#surroundings);
  }

  toPortable(path: string): string {
    return this.isSystemFile(path) ? path : withSlashes(relative(this.folder, path));
  }

  fromPortable(path: string): string {
    return isAbsolute(path) ? path : resolve(this.folder, path);
  }
}
