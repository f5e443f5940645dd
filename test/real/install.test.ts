// Installs the package as a user would, and runs the main job.
import * as fs from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { newFolder, repository } from "../build/project.ts";
import { installTools, succeed } from "./registry.ts";

const VITE = `vite@${JSON.parse(fs.readFileSync(join(repository, "node_modules/vite/package.json"), "utf8")).version}`;
const clone = join(newFolder(), "unplugin-sip");
let tarball: string;
let pnpm: string;

beforeAll(async () => {
  // The working tree, so that changes are tested before they are committed.
  const files = await succeed("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], repository);
  for (const name of files.split("\0").filter((each) => each && fs.existsSync(join(repository, each))))
    fs.cpSync(join(repository, name), join(clone, name));
  const commit = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Test"];
  for (const args of [["init", "-q"], ["add", "."], commit]) await succeed("git", args, clone);
  fs.symlinkSync(join(repository, "node_modules"), join(clone, "node_modules"));
  await succeed("npm", ["pack"], clone);
  tarball = join(clone, fs.readdirSync(clone).find((name) => name.endsWith(".tgz")) ?? "");
  pnpm = join(await installTools(["pnpm@10"]), "pnpm/bin/pnpm.cjs");
});

test("publint and attw find nothing", async () => {
  const tool = (name: string): string => join(repository, "node_modules/.bin", name);
  expect(await succeed(tool("publint"), ["run", tarball, "--strict"], clone)).toContain("All good");
  expect(await succeed(tool("attw"), [tarball], clone)).toContain("unplugin-sip/webpack");
});

test.each([
  ["npm", "tarball"],
  ["npm", "git"],
  ["pnpm", "tarball"],
  ["pnpm", "git"],
])("installed with %s from a %s", { timeout: 400_000 }, async (manager, source) => {
  const root = newFolder();
  fs.cpSync(join(repository, "playground/word"), root, { recursive: true, filter: (path) => !path.endsWith("dist") });
  // pnpm builds a git dependency only when it is told that this very commit may.
  const commit = (await succeed("git", ["rev-parse", "HEAD"], clone)).trim();
  const pnpmSettings = {
    onlyBuiltDependencies: source === "git" ? [`unplugin-sip@git+file://${clone}#${commit}`] : [],
  };
  fs.writeFileSync(join(root, "package.json"), JSON.stringify({ type: "module", pnpm: pnpmSettings }));
  const packages = [source === "git" ? `git+file://${clone}` : tarball, VITE];
  const said = await (manager === "npm"
    ? succeed("npm", ["install", "--prefer-offline", "--no-audit", ...packages], root)
    : succeed(process.execPath, [pnpm, "add", "--prefer-offline", ...packages], root));
  // From git, the output includes that of installing the development dependencies.
  if (source === "tarball") expect(said).not.toMatch(/install scripts|build scripts/i);

  await succeed(join(root, "node_modules/.bin/vite"), ["build"], root);
  expect(await succeed(process.execPath, ["dist/main.js"], root)).toContain('"olleh"');
  fs.copyFileSync(join(root, "main.ts"), join(root, "main.js"));
  expect(await succeed(process.execPath, ["--import", "unplugin-sip/register", "main.js"], root)).toContain('"olleh"');
  expect(await succeed(join(root, "node_modules/.bin/unplugin-sip"), ["build", "word.sip", "--json"], root)).toContain(
    '"cached":true',
  );
});
