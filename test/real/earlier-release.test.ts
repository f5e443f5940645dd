// What release 0.1.0 wrote keeps working. It is built from this repository's history.
import * as fs from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { CALC, calcSource, cli, newFolder, Project, repository, runShipped } from "../build/project.ts";
import { BUNDLERS } from "../bundlers/hosts.ts";
import { succeed } from "./registry.ts";

const RELEASE = "1ea2183";
const AS_RISCV = ["--import", 'data:text/javascript,Object.defineProperty(process, "arch", { value: "riscv64" })'];

const project = new Project({
  ...CALC,
  "note.sip": `%Module note
%ModuleHeaderCode
struct Note { int pitch; Note(int given = 0) : pitch(given) {} ~Note() {} };
%End
struct Note {
  Note(int pitch = 0);
  int pitch;
%PickleCode
  sipRes = Py_BuildValue("(i)", sipCpp->pitch);
%End
};`,
  "calc.cpp": calcSource("VALUE"),
  "calc.sip.json": { defines: { VALUE: 1 }, sources: ["calc.cpp"], dts: false },
});
const printed = async (script: string, ...flags: string[]): Promise<string> => {
  project.write({ "main.js": script });
  const { stdout, stderr } = await project.node([...flags, "main.js"]);
  return (stdout + stderr).trim();
};
const printValue = (folder: string): string => `console.log((await import("./${folder}/index.js")).value());`;

beforeAll(async () => {
  const release = newFolder();
  await succeed("sh", ["-c", `git archive ${RELEASE} | tar -x -C "$0"`, release], repository);
  fs.symlinkSync(join(repository, "node_modules"), join(release, "node_modules"));
  await succeed("npm", ["run", "build"], release);
  await project.node([join(release, "dist/cli.js"), "build", "calc.sip", "--out", "old"]);
  await project.node([join(release, "dist/cli.js"), "build", "note.sip", "--out", "notes"]);
  project.write({ "calc.cpp": calcSource("VALUE + 1") });
  await project.node([join(release, "dist/cli.js"), "build", "calc.sip"]);
}, 400_000);

test("its options file is read, and its cache is not", async () => {
  const { stdout } = await project.node([cli, "build", "calc.sip", "--out", "new", "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({ ok: true, cached: false, diagnostics: [] });
});

test("its package runs in one process with a new one, whichever comes first", async () => {
  expect(await printed(printValue("old") + printValue("new"))).toBe("1\n2");
  expect(await printed(printValue("new") + printValue("old"))).toBe("2\n1");
});

test("today's sip module serves its objects, and opens its pickles", async () => {
  const script = `
    import sip from ${JSON.stringify(join(repository, "dist/runtime.js"))};
    import { Note } from "./notes/index.js";
    const note = new Note(4);
    const [copy] = sip.unpickle(sip.pickle([note]));
    sip.delete(note);
    console.log(sip.isdeleted(note), copy.pitch, new sip.array(Note, 2).length);`;
  expect(await printed(script)).toBe("true 4 2");
});

test.each([
  ["old", "new", "1", "2"],
  ["new", "old", "2", "1"],
])("the %s package takes a platform from the %s one", async (into, from, own, taken) => {
  await project.shell(`rm -rf merged; cp -R ${into} merged; cd ${from}/prebuilds
    cp -R * ../../merged/prebuilds/$(echo * | sed s/${process.arch}/riscv64/)`);
  expect([await printed(printValue("merged")), await printed(printValue("merged"), ...AS_RISCV)]).toEqual([own, taken]);
  expect((await project.node([cli, "build", "calc.sip", "--out", "merged"])).status).toBe(0);
  expect([await printed(printValue("merged")), await printed(printValue("merged"), ...AS_RISCV)]).toEqual(["2", taken]);
});

test("the plugin bundles its package", async () => {
  project.write({ "main.js": 'import { value } from "./old/index.js"; console.log(value());' });
  await BUNDLERS.vite?.(project, "out", "es");
  expect(await runShipped(join(project.ship("out"), "main.mjs"))).toBe("1");
});
