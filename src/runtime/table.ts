/** Numbers things for C++ to refer to. Numbers start at 1 and are reused. */
export class Table<Entry> {
  readonly entries: (Entry | undefined)[] = [undefined];
  readonly #free: number[] = [];

  add(entry: Entry): number {
    const id = this.#free.pop() ?? this.entries.length;
    this.entries[id] = entry;
    return id;
  }

  remove(id: number): void {
    this.entries[id] = undefined;
    this.#free.push(id);
  }
}
