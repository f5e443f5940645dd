import { readdirSync, readFileSync } from "node:fs";

/** The rows of a page's tables whose first cell matches, with the pattern's group in place of that cell. */
export function rowsOf(page: string, firstCell: RegExp): [name: string, ...cells: string[]][] {
  const lines = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8").split(/\r?\n/);
  return lines
    .filter((line) => line.startsWith("|"))
    .flatMap((line) => {
      const [first = "", ...cells] = line
        .split(/(?<!\\)\|/)
        .slice(1, -1)
        .map((cell) => cell.trim());
      const name = firstCell.exec(first)?.[1];
      return name ? [[name, ...cells] as [string, ...string[]]] : [];
    });
}

export function sourcesIn(folder: string): string {
  const root = new URL(`../../${folder}/`, import.meta.url);
  return readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(ts|cpp|h)$/.test(name))
    .map((name) => readFileSync(new URL(name, root), "utf8"))
    .join("\n");
}
