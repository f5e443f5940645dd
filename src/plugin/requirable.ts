/** For an entry's export `"module.exports"`, which is what `require()` gives. Transpiled code then reads `default`. */
export function requirable<Entry extends object>(entry: Entry): Entry {
  return Object.defineProperty(entry, "default", { value: entry });
}
