import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Diagnostics } from "../../src/diagnostics/collector.ts";
import { formatDiagnostic } from "../../src/diagnostics/format.ts";
import { readModule } from "../../src/model/reading/index.ts";

// Needs Debian's pyqt5-dev and pyqt6-dev.
describe.each([
  ["PyQt5", ["Qt_5_15_0", "WS_X11"]],
  ["PyQt6", ["Qt_6_4_0", "Linux"]],
])("%s", (project, tags) => {
  const folder = `/usr/lib/python3/dist-packages/${project}/bindings`;
  // Other packages add modules such as Qsci to the same folder.
  const modules = readdirSync(folder).filter((name) => name.startsWith("Qt"));

  test("has all its modules", () => {
    expect(modules.length).toBeGreaterThanOrEqual(32);
  });

  test.each(modules)("%s reads with no diagnostic", (name) => {
    const diagnostics = new Diagnostics();
    const options = { sipIncludeDirs: [folder], tags, disabledFeatures: [] };
    const { tree } = readModule(join(folder, name, `${name}mod.sip`), options, diagnostics);
    expect(diagnostics.all.map(formatDiagnostic)).toEqual([]);
    expect(tree?.directive.arguments.name).toBe(`${project}.${name}`);
    expect([...(tree?.versions ?? []), ...(tree?.platforms ?? [])]).toEqual(expect.arrayContaining(tags));
    expect(tree?.items.some(({ kind }) => kind === "class" || kind === "namespace")).toBe(true);
  });
});
