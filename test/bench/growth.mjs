// How the cost of reading and generating grows with each shape of input, and what a refusal costs.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cli, median, PEAK } from "./scale.mjs";
import { EXCESSES, SHAPES } from "./shapes.mjs";

const TARGET = 12;
const PROCESSOR_TIME =
  "data:text/javascript,process.on('exit', () => console.log('cpu', (process.cpuUsage().user + process.cpuUsage().system) / 1000))";

function generate(scratch, files, rounds) {
  const folder = mkdtempSync(join(scratch, "shape"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const runs = Array.from({ length: rounds }, (_, round) => {
    const args = [
      "--import",
      PEAK,
      "--import",
      PROCESSOR_TIME,
      cli,
      "generate",
      Object.keys(files)[0],
      "--out",
      `out${round}`,
    ];
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
    const [ms, megabytes] = [/^cpu (.*)$/m, /^peak (.*)$/m].map((line) => Number(line.exec(stdout)?.[1]));
    return { status, stderr, seconds: (performance.now() - start) / 1000, ms, megabytes };
  });
  rmSync(folder, { recursive: true });
  return { ...runs[0], ms: median(runs.map(({ ms }) => ms)) };
}

export function measureGrowth(scratch, filter) {
  const wanted = Object.entries(SHAPES).filter(([name]) => filter.test(name));
  return wanted.map(([name, [size, filesOf]]) => {
    const [least, small, large] = [1, size, 10 * size].map((n) => generate(scratch, filesOf(n), 3));
    for (const { status, stderr } of [least, small, large]) if (status !== 0) throw new Error(`${name}: ${stderr}`);
    // Starting Node costs the same for any input, and would hide the growth.
    const ratio = (key) => (large[key] - least[key]) / (small[key] - least[key]);
    const cell = (key) => `${ratio(key).toFixed(1)}x${ratio(key) > TARGET ? " **missed**" : ""}`;
    const cost = `${large.ms.toFixed(0)} ms, ${large.megabytes.toFixed(0)} MB`;
    return [name, (10 * size).toLocaleString("en"), cost, cell("ms"), cell("megabytes")];
  });
}

export function measureRefusals(scratch, filter) {
  const wanted = Object.entries(EXCESSES).filter(([name]) => filter.test(name));
  return wanted.map(([name, [words, filesOf]]) => {
    const { status, stderr, seconds, megabytes } = generate(scratch, filesOf(), 1);
    if (status !== 1 || !stderr.includes(words)) throw new Error(`${name}: ${stderr.slice(0, 2000)}`);
    return [name, `${seconds.toFixed(1)} s`, `${megabytes.toFixed(0)} MB`];
  });
}
