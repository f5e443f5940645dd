// Usage: npm run bench [-- calls|raw|builds|headers|scale|growth|refusals] [--only PATTERN] [--chart FILE]
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import {
  buildsReport,
  callsReport,
  chartOf,
  growthReport,
  headersReport,
  rawReport,
  refusalsReport,
  scaleReport,
} from "./report.mjs";

if (!globalThis.gc)
  process.exit(
    spawnSync(process.execPath, ["--expose-gc", ...process.argv.slice(1)], { stdio: "inherit" }).status ?? 1,
  );

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" }, chart: { type: "string" } },
});
const isWanted = (part) => positionals.length === 0 || positionals.includes(part);
const filter = new RegExp(values.only);
const here = fileURLToPath(new URL(".", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "unplugin-sip-bench-"));

try {
  console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
  // The other tools are large, and nothing else needs them.
  if (["calls", "raw"].some(isWanted) && !existsSync(join(here, "node_modules")))
    execFileSync("npm", ["ci", "--ignore-scripts"], { cwd: here, stdio: "ignore" });
  if (isWanted("calls")) {
    const rows = await (await import("./calls.mjs")).measureCalls(scratch, filter);
    console.log(`${callsReport(rows)}\n`);
    if (values.chart) writeFileSync(values.chart, chartOf(rows));
  }
  if (isWanted("raw")) console.log(`${rawReport(await (await import("./raw.mjs")).measureRaw(scratch, filter))}\n`);
  if (isWanted("builds"))
    console.log(`${buildsReport(await (await import("./builds.mjs")).measureBuilds(scratch, filter))}\n`);
  if (isWanted("headers"))
    console.log(`${headersReport((await import("./headers.mjs")).measureHeaders(scratch, filter))}\n`);
  if (isWanted("scale")) console.log(scaleReport(await (await import("./scale.mjs")).measureScale(scratch)));
  // It takes longer than all the others together, so it runs only by name.
  if (positionals.includes("growth"))
    console.log(`\n${growthReport((await import("./growth.mjs")).measureGrowth(scratch, filter))}`);
  if (isWanted("refusals"))
    console.log(`\n${refusalsReport((await import("./growth.mjs")).measureRefusals(scratch, filter))}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
