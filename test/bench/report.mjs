// The benchmark's results as Markdown, and as a chart.

const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
const figure = (value) =>
  value === undefined ? "" : value.toLocaleString("en", { maximumFractionDigits: value < 100 ? 1 : 0 });
const times = (ratio) => `${ratio.toFixed(ratio < 1 ? 2 : 1)}x`;
export const verdict = (ratio, target) =>
  target === undefined ? "" : `${times(target)}${ratio < target ? " **missed**" : ""}`;

export function callsReport(rows) {
  const sides = ["ours", "node-addon-api", "koffi", "nobind17"];
  const targeted = rows.filter(({ target, isWhole }) => target !== undefined && !isWhole);
  const mean = Math.exp(targeted.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / targeted.length);
  const floors = rows
    .filter(({ empty }) => empty)
    .map(
      ({ name, times: { ours }, empty }) =>
        `\`${name}\` costs ${(ours / empty).toFixed(2)} empty Node-API calls of ${figure(empty)} ns (target: at most 1.5).`,
    );
  const cells = rows.map(({ name, times: measured, ratio, target }) => [
    name,
    ...sides.map((side) => figure(measured[side])),
    times(ratio),
    verdict(ratio, target),
  ]);
  return [
    table(["Nanoseconds per call", "unplugin-sip", ...sides.slice(1), "Faster by", "Target"], cells),
    "",
    `The geometric mean of the single calls is ${times(mean)} (target: 3.5x).`,
    ...floors,
  ].join("\n");
}

export function rawReport(rows) {
  const cells = rows.map(({ name, times: { ours, koffi } }) => [
    name,
    figure(ours),
    figure(koffi),
    times(koffi / ours),
    verdict(koffi / ours, 1),
  ]);
  return table(["Nanoseconds per call", "`$raw`", "koffi", "Faster by", "Target"], cells);
}

export function buildsReport(rows) {
  const cells = rows.map(({ name, unit, ours, baseline, target }) => [
    name,
    `${figure(ours)} ${unit}`,
    `${figure(baseline)} ${unit}`,
    times(baseline / ours),
    verdict(baseline / ours, target),
  ]);
  return table(["Build", "unplugin-sip", "Baseline", "Better by", "Target"], cells);
}

export function headersReport(rows) {
  const percent = (share, isMissed) => `${Math.round(100 * share)}%${isMissed ? " **missed**" : ""}`;
  const cells = rows.map(({ name, options, bound, leftOut, seconds, reading }) => [
    name,
    bound + leftOut,
    percent(bound / (bound + leftOut), bound < 19 * leftOut),
    ["instantiate", "annotations"]
      .flatMap((key) => (options[key] ? `${Object.keys(options[key]).length} \`${key}\`` : []))
      .join(", "),
    `${figure(seconds)} s`,
    percent(reading / seconds, 5 * reading >= seconds),
  ]);
  return table(["Library", "Members", "Bound", "Entries in options", "First import", "Of that, reading"], cells);
}

export function scaleReport(rows) {
  return table(["Case", "Target", "Measured"], rows);
}

export function growthReport(rows) {
  return table(["Shape", "Size", "Cost", "Time, against a tenth", "Memory, against a tenth"], rows);
}

export function refusalsReport(rows) {
  return table(["Input", "Refused after", "Node's memory"], rows);
}

export function chartOf(rows) {
  const left = 200;
  const x = (ratio) => (left + 85 * (1 + Math.log2(Math.max(ratio, 0.5)))).toFixed(1);
  const height = 22 * rows.length + 56;
  const axis = [0.5, 1, 2, 4, 8, 16, 32].map(
    (ratio) =>
      `<path d="M${x(ratio)} 30V${height - 22}" stroke="${ratio === 1 ? "#333" : "#ddd"}"/><text x="${x(ratio)}" y="${height - 8}" text-anchor="middle">${ratio}x</text>`,
  );
  const bars = rows.map(({ name, ratio, target }, index) => {
    const y = 34 + 22 * index;
    const mark = target ? `<path d="M${x(target)} ${y - 2}v18" stroke="#000" stroke-width="2"/>` : "";
    const bar = `<path d="M${x(1)} ${y + 7}H${x(ratio)}" stroke="${ratio < target ? "#d9822b" : "#2b7bd9"}" stroke-width="14"/>`;
    return `<text x="${left - 8}" y="${y + 11}" text-anchor="end">${name}</text>${bar}${mark}<text x="${x(1.08 * Math.max(ratio, target ?? 1))}" y="${y + 11}">${times(ratio)}</text>`;
  });
  const title = "Times faster than node-addon-api by hand. A mark is the target, and an orange bar misses it.";
  return `<svg xmlns="http://www.w3.org/2000/svg" width="780" height="${height}" font-family="sans-serif" font-size="12">\n<title>${title}</title>\n<rect width="100%" height="100%" fill="#fff"/>\n<text x="${left}" y="18">${title}</text>\n${[...axis, ...bars].join("\n")}\n</svg>\n`;
}
