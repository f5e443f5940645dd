// The text that a spec holds for other tools.
import type { Module } from "../../model/index.ts";
import type { Block } from "../../syntax/tree.ts";
import type { FileSet } from "../output/package-files.ts";

function blocksOf({ code }: Module, ...names: string[]): Block[] {
  return code.filter((block): block is Block => names.includes(block.name));
}

/** `doc.txt` is what SIP's `-d` writes, and `extracts/ID.txt` what its `-X ID:FILE` does. */
export function textFiles(module: Module): FileSet {
  const docs = [
    ...module.allImports.flatMap((each) => blocksOf(each, "ExportedDoc")),
    ...blocksOf(module, "Doc", "ExportedDoc"),
  ];
  // Parts that give no order follow those that do.
  const orderOf = (block: Block): number => Number(block.arguments.order ?? Number.MAX_SAFE_INTEGER);
  const parts = [
    ...docs.map(({ text }) => ["doc.txt", text] as const),
    ...blocksOf(module, "Extract")
      .sort((a, b) => orderOf(a) - orderOf(b))
      .map((block) => [`extracts/${block.arguments.id}.txt`, block.text] as const),
  ];
  const files = new Map<string, string>();
  for (const [name, text] of parts) files.set(name, (files.get(name) ?? "") + text);
  return files;
}
