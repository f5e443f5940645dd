import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CALC, calcSource, cli, type Exit, newFolder, Project, repository, runShipped } from "../build/project.ts";

/** Makes Node pass for another machine. Its addons are still this one's, which is what lets them run. */
const AS_RISCV = ["--import", 'data:text/javascript,Object.defineProperty(process, "arch", { value: "riscv64" })'];

describe("build --out", () => {
  const project = new Project({
    ...CALC,
    "out/mine.mjs":
      'import { value } from "./index.js"; import sip from "./runtime.js"; console.log(value(), typeof sip.delete);',
    "out/mine.cjs": 'console.log(require("./index.js").value());',
  });
  const buildInto = (out: string): Promise<Exit> => project.node([cli, "build", "calc.sip", "--out", out]);
  const builds = project.path("out/prebuilds");
  let target: string;
  let other: string;

  test("writes a typed package, and replaces only its own files", async () => {
    await buildInto("out");
    project.write({ "calc.cpp": calcSource(2) });
    expect(await buildInto("out")).toMatchObject({ status: 0, stdout: `${project.path("out/index.js")}\n` });
    [target = ""] = fs.readdirSync(builds);
    other = target.replace(process.arch, "riscv64");
    expect(target).toMatch(new RegExp(`^${process.platform}-${process.arch}(-glibc|-musl)?$`));
    expect(fs.readdirSync(join(builds, target)).filter((name) => name.endsWith(".node"))).toHaveLength(1);
    expect(fs.existsSync(project.path("calc.d.sip.ts"))).toBe(false);

    project.write({
      "use.ts": 'import { value } from "./out/index.js";\nconst n: number = value();\nconst s: string = value();',
    });
    project.install("@types/node");
    const flags = "--strict --noEmit --module nodenext --lib esnext --types node --skipDefaultLibCheck".split(" ");
    const { stdout } = await project.node([join(repository, "node_modules/typescript/bin/tsc"), ...flags, "use.ts"]);
    expect(stdout).toMatch(/^use\.ts\(3,7\): error TS2322[^\n]*\n$/);
  });

  test("names a missing platform, and those that it has", async () => {
    const { stderr } = await project.node([...AS_RISCV, "out/mine.mjs"]);
    expect(stderr).toContain(`has no build for ${other}. It has: ${target}.`);
    expect(stderr).toContain("ERR_SIP_MISSING_PLATFORM");
  });

  test("merges with another machine's folder by copying, and keeps that platform when it builds again", async () => {
    project.write({ "calc.cpp": calcSource(64) });
    await buildInto("theirs");
    fs.renameSync(project.path(`theirs/prebuilds/${target}`), project.path(`theirs/prebuilds/${other}`));
    fs.cpSync(project.path("theirs"), project.path("out"), { recursive: true });
    project.write({ "calc.cpp": calcSource(2) });
    expect(await buildInto("out")).toMatchObject({ status: 0, stderr: "" });
    expect((await project.node([...AS_RISCV, "out/mine.mjs"])).stdout).toBe("64 function\n");
  });

  test("warns when another platform's build has another interface", async () => {
    project.write({ "calc.sip": `${CALC["calc.sip"]}int value() /PyName=alias/;\n` });
    expect((await buildInto("out")).stderr).toContain(`warning SIP3307: The build for ${other}`);
  });

  test("neither opens nor overwrites a format that it does not know", async () => {
    const manifest = `out/prebuilds/${other}/manifest.json`;
    project.write({ [manifest]: { ...JSON.parse(project.read(manifest)), format: 2 } });
    expect((await project.node([...AS_RISCV, "out/mine.mjs"])).stderr).toContain("is not in format 1");
    expect(await buildInto("out")).toMatchObject({ status: 1, stderr: expect.stringContaining("SIP3306") });
    fs.rmSync(join(builds, other), { recursive: true });
  });

  test("does not overwrite the user's index.js", async () => {
    project.write({ "app/index.js": "mine" });
    expect(await buildInto("app")).toMatchObject({ status: 1, stderr: expect.stringContaining("SIP3305") });
    expect(fs.readdirSync(project.path("app"))).toEqual(["index.js"]);
  });

  test("survives a failed build, and runs with no compiler from ESM and CommonJS", async () => {
    project.write({ "calc.cpp": calcSource("oops") });
    expect((await buildInto("out")).status).toBe(1);
    const shipped = project.ship("out");
    expect(await runShipped(join(shipped, "mine.mjs"))).toBe("2 function");
    expect(await runShipped(join(shipped, "mine.cjs"))).toBe("2");
  });
});

test("a platform's folder in format 1 opens, whichever release wrote it", async () => {
  const project = new Project(CALC);
  const out = newFolder();
  await project.build({ outDir: out });
  const folder = join(out, "prebuilds", ...fs.readdirSync(join(out, "prebuilds")));
  fs.writeFileSync(
    join(folder, "manifest.json"),
    '{ "format": 1, "module": "calc", "interface": "", "entry": "old.js", "files": [] }',
  );
  fs.writeFileSync(join(folder, "old.js"), "export const value = () => 1999; export default { value };");
  fs.writeFileSync(join(out, "use.js"), 'import { value } from "./index.js"; console.log(value());');
  expect(await runShipped(join(out, "use.js"))).toBe("1999");
});
