import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../build/project.ts";

/** A code block, with the file name that stands above it in bold. */
export const BLOCK: RegExp = /(?:^\*\*(\S+)\*\*\n\n)?^```(\w+)\n(.*?)^```$/gms;

export const docs: string = join(repository, "docs");

export function textOf(page: string): string {
  return readFileSync(join(docs, page), "utf8");
}

export interface Recipe {
  readonly files: Record<string, string>;
  readonly commands: readonly string[];
}

/** One section of recipes.md, with the files that all of them share. */
export function recipe(title: string): Recipe {
  const [shared = "", ...sections] = textOf("recipes.md").split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${title}\n`));
  if (!section) throw new Error(`There is no recipe for ${title}`);
  const blocks = [...(shared + section).matchAll(BLOCK)];
  return {
    files: Object.fromEntries(blocks.flatMap(([, file, , text]) => (file ? [[file, text]] : []))),
    commands: blocks.flatMap(([, , language, text = ""]) => (language === "sh" ? text.trim().split("\n") : [])),
  };
}
