// Follows each page as a reader would. A code block under a name in bold is a file. In a `console` block, a line that
// starts with `$` is a command, and the lines below it are among those that it prints, with `…` for any text.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { findMistakes, OPTION_NAMES } from "../../src/build/options/schema.ts";
import { cli, Project, repository, run } from "../build/project.ts";
import { BLOCK, docs, textOf } from "./pages.ts";

const GUIDES = ["tutorial.md", "bundlers.md", "command.md", "publishing.md"];
const PACKAGES = ["vite", "rollup", "rolldown", "esbuild", "webpack", "@types/node"];
/** Stands in for npx, which would look in the registry for what it cannot find. */
const NPX = `npx() { tool=$1; shift; if [ $tool = unplugin-sip ]; then node "$CLI" "$@"; else "$BIN/$tool" "$@"; fi; }`;

function patternOf(line: string): RegExp {
  return new RegExp(`^${line.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replaceAll("…", ".*")}$`, "m");
}

test.each(GUIDES)("%s works as written", async (page) => {
  const project = new Project({});
  for (const name of PACKAGES) project.install(name);
  const env = { CLI: cli, BIN: join(repository, "node_modules/.bin"), UNPLUGIN_SIP_CACHE_DIR: project.cacheDir };
  let commands = 0;
  for (const [, file, language, text = ""] of textOf(page).matchAll(BLOCK)) {
    if (file) project.write({ [file]: text });
    for (const step of language === "console" ? text.split(/^\$ /m).slice(1) : []) {
      const [command, ...expected] = step.trimEnd().split("\n");
      const { status, stdout, stderr } = await run(
        "sh",
        ["-c", `exec </dev/null\n${NPX}\n${command}`],
        project.root,
        env,
      );
      expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
      for (const line of expected) expect(stdout + stderr, command).toMatch(patternOf(line));
      commands++;
    }
  }
  expect(commands).toBeGreaterThan(3);
});

test("options.md names every option, and its examples are valid", () => {
  const text = textOf("options.md");
  expect(OPTION_NAMES.filter((name) => !text.includes(`\`${name}\``) && !text.includes(`"${name}"`))).toEqual([]);
  const examples = [...text.matchAll(BLOCK)].filter(([, , language]) => language?.startsWith("json"));
  expect(examples.map(([, , , json = ""]) => findMistakes(parse(json)))).toEqual([[], [], []]);
});

test("links between the pages lead to a page, and to a heading of it", () => {
  const anchorsOf = (page: string): string[] =>
    [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title = ""]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = readdirSync(docs)
    .filter((name) => name.endsWith(".md"))
    .flatMap((page) =>
      [...textOf(page).matchAll(/\]\(([\w-]+\.md)?(?:#([\w-]+))?\)/g)]
        .filter(
          ([, target = page, anchor]) =>
            !existsSync(join(docs, target)) || (anchor && !anchorsOf(target).includes(anchor)),
        )
        .map(([link]) => `${page}: ${link}`),
    );
  expect(broken).toEqual([]);
});
