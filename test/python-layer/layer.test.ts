import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildAddon, runScenario } from "./build.ts";

const addonSources = new URL("addon/", import.meta.url);
const caseNames = readdirSync(addonSources).flatMap(
  (file) => readFileSync(new URL(file, addonSources), "utf8").match(/(?<=^CASE\()\w+/gm) ?? [],
);

let folder: string;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "python-layer-"));
  await buildAddon(folder);
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe("CPython's API", () => {
  let failures: Record<string, string[]>;

  beforeAll(async () => {
    failures = JSON.parse(await runScenario(folder, "cases"));
  });

  test.each(caseNames)("%s", (name) => expect(failures[name]).toEqual([]));
});

test.each([
  ["addons share singletons and identities when they share their helpers", "addons"],
  ["objects are released outside a scope, from another thread, by the collector and at exit", "releases"],
  ["values cross to node-addon-api, and a stack overflow unwinds cleanly", "reentry"],
  ["an object outlives a worker that exits or is terminated", "workers"],
])("%s", async (_title, scenario) => {
  expect(await runScenario(folder, scenario)).toBe("done");
});
