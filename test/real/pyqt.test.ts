import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "unplugin-sip-pyqt-"));
afterAll(() => rmSync(scratch, { recursive: true }));

async function run(script, args, cwd) {
  const result = await promisify(execFile)(process.execPath, [inRepository(script), ...args], {
    cwd,
    maxBuffer: 1 << 28,
  }).catch((error) => error);
  const errors = `${result.stdout}${result.stderr}`.split("\n").filter((line) => /: error |^error /.test(line));
  return { code: result.code ?? 0, errors: errors.slice(0, 10) };
}

describe.each([
  ["PyQt5", ["-t", "Qt_5_15_0", "-t", "WS_X11"]],
  ["PyQt6", ["-t", "Qt_6_4_0", "-t", "Linux"]],
])("%s", (name, tags) => {
  const bindings = `/usr/lib/python3/dist-packages/${name}/bindings`;
  const specOf = (folder, module) => join(folder, module, `${module}mod.sip`);
  const modules = readdirSync(bindings);

  test("has 32 modules", () => expect(modules).toHaveLength(32));

  test.concurrent.each(modules)("%s checks with no error", async (module) => {
    expect(await run("dist/cli.js", ["check", ...tags, "-I", bindings, specOf(bindings, module)])).toEqual({
      code: 0,
      errors: [],
    });
  });

  test("the declarations of QtCore, QtGui and QtWidgets pass tsc --strict", async () => {
    const folder = join(scratch, name);
    for (const module of ["QtCore", "QtGui", "QtWidgets"])
      cpSync(join(bindings, module), join(folder, module), { recursive: true });
    cpSync(inRepository("package.json"), join(folder, "node_modules/unplugin-sip/package.json"));
    symlinkSync(inRepository("dist"), join(folder, "node_modules/unplugin-sip/dist"));
    for (const module of ["QtCore", "QtGui", "QtWidgets"]) {
      expect(await run("dist/cli.js", ["types", ...tags, "-I", folder, specOf(folder, module)])).toEqual({
        code: 0,
        errors: [],
      });
    }
    writeFileSync(
      join(folder, "use.mts"),
      `import { QPainter } from "./QtGui/QtGuimod.sip";
       import { QHBoxLayout, QLabel } from "./QtWidgets/QtWidgetsmod.sip";
       const label = new QLabel("hello");
       const text: string = label.text();
       new QHBoxLayout().addWidget(label);
       new QPainter(label).drawText(1, 2, text);
       // @ts-expect-error
       label.setText(new QHBoxLayout());`,
    );
    const options = [
      "--strict",
      "--noEmit",
      "--module",
      "nodenext",
      "--allowArbitraryExtensions",
      "--types",
      "node",
      "--typeRoots",
      inRepository("node_modules/@types"),
    ];
    expect(await run("node_modules/typescript/bin/tsc", [...options, "use.mts"], folder)).toEqual({
      code: 0,
      errors: [],
    });
  });
});
