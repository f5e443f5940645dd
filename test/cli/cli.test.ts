import { createInterface } from "node:readline";
import { expect, test } from "vitest";
import { CALC, cli, type Exit, IMPORTING, Project, specOf } from "../build/project.ts";

const withoutTools = (project: Project, ...args: string[]): Promise<Exit> => project.node([cli, ...args], { PATH: "" });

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

test("--json gives one line that holds the result, and a pipe gets no colour", async () => {
  const project = new Project({ ...CALC, "bad.sip": "%Module bad\nint f(;\n" });
  const failed = await withoutTools(project, "check", "bad.sip", "--json");
  expect(failed).toMatchObject({ status: 1, stderr: "" });
  expect(JSON.parse(failed.stdout)).toMatchObject({
    ok: false,
    diagnostics: [{ file: project.path("bad.sip"), line: 2 }],
  });
  const built = JSON.parse((await project.node([cli, "build", "calc.sip", "--json"])).stdout);
  expect(built).toMatchObject({ ok: true, cached: false, files: { types: project.path("calc.d.sip.ts") } });
  expect(
    (await project.node([cli, "check", "bad.sip"], { FORCE_COLOR: "1", NO_COLOR: undefined })).stderr,
  ).not.toContain("\x1b");
});

test.each(["build", "types"])("%s --watch follows edits, and recovers from a broken one", async (command) => {
  const project = new Project({ ...CALC, "calc.sip": specOf("calc", "%Include more.sip"), "more.sip": "" });
  const child = project.start([cli, command, "calc.sip", "--watch", "--json"]);
  const results: { ok: boolean }[] = [];
  createInterface({ input: child.stdout }).on("line", (line) => results.push(JSON.parse(line)));
  for (const [text, ok] of [
    ["", true],
    ["int value(;", false],
    ["int value();", true],
  ] as const) {
    project.write({ "more.sip": text });
    await expect.poll(() => results.at(-1)?.ok, { timeout: 60_000 }).toBe(ok);
  }
  expect(project.read("calc.d.sip.ts")).toContain("value(");
});

test("types --watch follows what a header includes from another folder", async () => {
  const project = new Project({
    "lib.h": '#include "inner/unit.h"\nunit measure(void);\n',
    "inner/unit.h": "typedef int unit;\n",
  });
  const child = project.start([cli, "types", "lib.h", "--watch", "--json"]);
  await new Promise((resolve) => child.stdout.once("data", resolve));
  expect(project.read("lib.d.h.ts")).toContain("measure(): number");
  project.write({ "inner/unit.h": "typedef long long unit;\n" });
  await expect.poll(() => project.read("lib.d.h.ts"), { timeout: 60_000 }).toContain("measure(): bigint");
});

test("doctor builds a module, or says what to install", async () => {
  const project = new Project({});
  expect(await project.node([cli, "doctor"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^cmake +\d.*^trial build +ok$/ms),
  });
  const { status, stdout, stderr } = await withoutTools(project, "doctor");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^cmake +not found$/m);
  expect(stderr).toMatch(/SIP3101.*\nhint: .*install/);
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
  expect(await complaint("generate", "calc.sip")).toMatch(/^2 .*needs --out/);
  expect(await complaint("cache", "prun")).toMatch(/^2 .*Did you mean "prune"/);
  expect(await complaint("cache", "prune", "--max-size", "lots")).toMatch(/^2 .*--max-size must be/);
  expect((await withoutTools(project, "cache", "--help")).stdout).toMatch(/^Usage: unplugin-sip cache .*--max-size/s);
  expect(await withoutTools(project, "--help")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Usage:/) });
});

test("check and types take several specs and globs, and pass over the files that a spec includes", async () => {
  const project = new Project({
    ...IMPORTING,
    "more/a.sip": "%Module a\n%Include part.sip\n",
    "more/part.sip": "int fromPart();\n",
    "node_modules/other/bad.sip": "?",
  });
  const { status, stdout } = await withoutTools(project, "types", "**/*.sip", "derived.sip", "--out", "types");
  expect({ status, files: stdout.replaceAll(project.path("types/"), "") }).toEqual({
    status: 0,
    files: "base/base.d.sip.ts\nderived.d.sip.ts\nmore/a.d.sip.ts\n",
  });
  project.write({ "more/part.sip": "int f(;\n", "more/b.sip": "%Module b\nint g(;\n" });
  const failed = await withoutTools(project, "check", "more/*", "derived.sip", "none/*.sip");
  expect(failed.status).toBe(1);
  expect(failed.stderr.match(/[\w*]+\.sip(?=\S* error)/g)).toEqual(["*.sip", "part.sip", "b.sip"]);
});
