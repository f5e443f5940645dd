/** What to watch for changes to a build's result. */
export class WatchList {
  /** Some do not exist: creating them changes the result. */
  readonly files = new Set<string>();
  /** Folders in which a new or deleted source changes the result. */
  readonly sourceFolders = new Set<string>();
}
