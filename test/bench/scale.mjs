// Memory under load, and how reading and generating grow with their input.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "../../dist/index.js";
import { specOf } from "./large-module.mjs";
import { verdict } from "./report.mjs";

export const cli = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const PYQT5 = "/usr/lib/python3/dist-packages/PyQt5/bindings";
// On Linux, a child's maxRSS starts at the size of this process.
const KIBIBYTES = existsSync("/proc/self/status")
  ? "Number(/VmHWM:(.*)kB/.exec(process.getBuiltinModule('fs').readFileSync('/proc/self/status', 'latin1'))[1])"
  : "process.resourceUsage().maxRSS";
export const PEAK = `data:text/javascript,process.on('exit', () => console.log('peak', ${KIBIBYTES} / 1024))`;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function timed(program, args) {
  const start = performance.now();
  const output = execFileSync(program, args, { encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });
  return { milliseconds: performance.now() - start, megabytes: Number(/^peak (.*)$/m.exec(output)?.[1]) };
}

function growth(scratch, command, options) {
  const [small, large] = [1, 10].map((factor) => {
    const path = join(scratch, `growth${factor}.sip`);
    writeFileSync(path, specOf(720 * factor, 250 * factor).spec);
    const runs = [0, 1, 2].map(() => timed(process.execPath, ["--import", PEAK, cli, command, path, ...options]));
    return { milliseconds: median(runs.map((run) => run.milliseconds)), megabytes: runs[0].megabytes };
  });
  const ratio = (key) => (large[key] / small[key]).toFixed(1);
  return [
    `\`${command}\` of ten times the declarations`,
    "at most 12x",
    `${ratio("milliseconds")}x the time, ${ratio("megabytes")}x the memory`,
  ];
}

function againstSip() {
  const name = "`check` of PyQt5's QtWidgets, against SIP 4.19";
  if (!existsSync(PYQT5) || spawnSync("sip", ["-V"]).error)
    return [name, "5x", "NOT MEASURED: install Debian's pyqt5-dev and sip-dev"];
  const job = ["-t", "Qt_5_15_0", "-t", "WS_X11", "-I", PYQT5, join(PYQT5, "QtWidgets/QtWidgetsmod.sip")];
  const runs = [0, 1, 2].map(() => [
    timed(process.execPath, [cli, "check", ...job]),
    timed("sip", ["-n", "PyQt5.sip", ...job]),
  ]);
  const [ours, sip] = [0, 1].map((side) => median(runs.map((run) => run[side].milliseconds)));
  return [
    name,
    verdict(sip / ours, 5),
    `${(sip / ours).toFixed(1)}x: ${ours.toFixed(0)} ms against ${sip.toFixed(0)} ms`,
  ];
}

async function memory() {
  const { files } = await build(new URL("calls/library.sip", import.meta.url), { dts: false, logLevel: "silent" });
  const run = (program) =>
    execFileSync(
      process.execPath,
      [
        "--expose-gc",
        "--input-type=module",
        "-e",
        `import lib from ${JSON.stringify(pathToFileURL(files.module).href)}; ${program}`,
      ],
      { encoding: "utf8" },
    ).trim();
  const peak = `(${KIBIBYTES} / 1024).toFixed(0)`;
  const values = run(`let last; for (let i = 0; i < 1e7; i++) last = new lib.Vec(i, 0, 0); console.log(${peak});`);
  const heap = run(`const peaks = [];
    for (let i = 1; i <= 4e6; i++) { new lib.Shape(i); if (i % 1000 === 0) await new Promise(setImmediate); if (i % 1e6 === 0) peaks.push(${peak}); }
    console.log(peaks.join(", "));`);
  const disposed = run(`for (let i = 0; i < 5e6; i++) new lib.Shape(i)[Symbol.dispose](); console.log(${peak});`);
  const large = run(
    `for (let i = 0; i < 1000; i++) { new lib.Image(); await new Promise(setImmediate); } console.log(${peak});`,
  );
  const survivors =
    run(`const settle = async () => { for (let i = 0; i < 4; i++) { await new Promise(setImmediate); gc(); } return process.memoryUsage(); };
    const [kept, before] = [[], await settle()];
    for (let i = 0; i < 1e7; i++) { const value = new lib.Vec(i, 0, 0); if (i % 1000 === 0) kept.push(value); }
    const after = await settle();
    console.log(((after.heapUsed + after.arrayBuffers - before.heapUsed - before.arrayBuffers) / kept.length).toFixed(0));`);
  const steps = run(`const step = (size, lists) => { const start = performance.now();
      for (let i = 0; i < lists; i++) for (let link = new lib.Chain(size).first(); link; link = link.next()) link.previous();
      return performance.now() - start; };
    step(100, 1000);
    console.log((step(100000, 1) / step(100, 1000)).toFixed(1));`);
  return [
    ["A thousand dropped objects that hold 4 MB each", "under 500 MB", `${large} MB at peak`],
    [
      "One small value of 24 bytes kept in a thousand",
      "at most 240 bytes",
      `${survivors} bytes each, with its wrapper`,
    ],
    ["A step along a list of 100,000, against one of 100", "constant", `${steps}x the time`],
    ["Ten million small values in one loop", "under 150 MB", `${values} MB at peak`],
    ["Heap objects with the event loop turning", "flat", `${heap} MB at peak, after each million`],
    ["Five million heap objects disposed of in one loop", "", `${disposed} MB at peak`],
  ];
}

export async function measureScale(scratch) {
  return [
    ...(await memory()),
    againstSip(),
    growth(scratch, "check", []),
    growth(scratch, "generate", ["--out", join(scratch, "generated")]),
  ];
}
