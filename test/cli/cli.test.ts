import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CALC, calcSource, cli, type Exit, IMPORTING, Project, repository, runShipped } from "../build/project.ts";

const withoutTools = (project: Project, ...args: string[]): Promise<Exit> => project.node([cli, ...args], { PATH: "" });

async function typeCheck(project: Project, file: string): Promise<string> {
  const flags = "--strict --noEmit --allowArbitraryExtensions --module nodenext --lib esnext --types node".split(" ");
  project.install("@types/node");
  return (
    await project.node([join(repository, "node_modules/typescript/bin/tsc"), ...flags, "--skipDefaultLibCheck", file])
  ).stdout;
}

test("check needs no compiler, and exits with 0 or 1", async () => {
  const project = new Project({ ...CALC, "bad.sip": "%Module bad\nint f(;\nint g();\nint h(;\n" });
  expect(await withoutTools(project, "check", "calc.sip")).toEqual({ status: 0, stdout: "", stderr: "" });
  const { status, stderr } = await withoutTools(project, "check", "bad.sip");
  expect(status).toBe(1);
  expect(stderr.match(/bad\.sip:\d+(?=:\d+: error SIP\d+)/g)).toEqual(["bad.sip:2", "bad.sip:4"]);
});

test("types takes SIP's flags, and writes the types of imports too", async () => {
  const project = new Project({
    ...IMPORTING,
    "main.sip": `%Module main\n%Import base.sip\n%Feature OLD\n%Platforms {A B}
%If (OLD)\nint old();\n%End\n%If (B)\nint onB();\n%End\n`,
  });
  const { status, stdout } = await withoutTools(
    project,
    "types",
    "main.sip",
    "-Ibase",
    "-t",
    "B",
    "-x",
    "OLD",
    "--out",
    "types",
  );
  expect({ status, stdout }).toEqual({
    status: 0,
    stdout: `${project.path("types/base/base.d.sip.ts")}\n${project.path("types/main.d.sip.ts")}\n`,
  });
  expect(project.read("types/main.d.sip.ts")).toContain("onB(");
  expect(project.read("types/main.d.sip.ts")).not.toContain("old(");
  await withoutTools(project, "types", "derived.sip");
  expect(project.read("derived.d.sip.ts")).toContain("viaSource(");
});

test("build --out writes a typed folder that runs by itself, and replaces only its own files", async () => {
  const project = new Project({ ...CALC, "out/mine.mjs": 'import { value } from "./index.js"; console.log(value());' });
  await project.node([cli, "build", "calc.sip", "--out", "out"]);
  project.write({ "calc.cpp": calcSource(2) });
  const { status, stdout } = await project.node([cli, "build", "calc.sip", "--out", "out"]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: `${project.path("out/index.js")}\n` });
  expect(readdirSync(project.path("out")).filter((name) => name.endsWith(".node"))).toHaveLength(1);
  expect(existsSync(project.path("calc.d.sip.ts"))).toBe(false);

  project.write({
    "use.ts": 'import { value } from "./out/index.js";\nconst n: number = value();\nconst s: string = value();',
  });
  expect(await typeCheck(project, "use.ts")).toMatch(/^use\.ts\(3,7\): error TS2322[^\n]*\n$/);

  project.write({ "calc.cpp": calcSource("oops") });
  expect((await project.node([cli, "build", "calc.sip", "--out", "out"])).status).toBe(1);
  expect(await runShipped(join(project.ship("out"), "mine.mjs"))).toBe("2");
});

test("a wrong command line exits with 2 and says why", async () => {
  const project = new Project(CALC);
  const complaint = async (...args: string[]): Promise<string> => {
    const { status, stderr } = await withoutTools(project, ...args);
    return `${status} ${stderr.split("\n")[0]}`;
  };
  expect(await complaint("biuld", "calc.sip")).toBe(
    '2 unplugin-sip: There is no command "biuld". Did you mean "build"?',
  );
  expect(await complaint("check")).toBe('2 unplugin-sip: "check" takes one spec.');
  expect(await complaint("check", "calc.sip", "--fast")).toBe("2 unplugin-sip: Unknown option '--fast'.");
  expect(await complaint("check", "calc.sip", "-o", "x")).toMatch(/^2 .*takes no --out/);
  expect(await withoutTools(project, "--help")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage:/) });
});
