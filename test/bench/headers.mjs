// The first import of each C++ library that `npm run test:real` uses, and how much of it is bound.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { IMPORTS } from "../real/cpp-headers/imports.mjs";

const cli = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

function timed(scratch, ...args) {
  const env = { ...process.env, UNPLUGIN_SIP_CACHE_DIR: join(scratch, "header-cache") };
  const start = performance.now();
  const output = execFileSync(process.execPath, [cli, ...args], { cwd: scratch, env, encoding: "utf8", stdio: "pipe" });
  return [(performance.now() - start) / 1000, output];
}

/** A function's forms differ only in their annotations, and count once. */
function countDeclarations(draft) {
  const text = draft.replace(/^%(Docstring|MethodCode|ModuleHeaderCode)\b.*?^%End/gms, "");
  const leftOut = text.match(/ is left out: (?!it is a template|it is private)/g)?.length ?? 0;
  const lines = text.replace(/^ *private:$.*?^ *};/gms, "").split("\n");
  const declared = lines
    .map((line) => line.replace(/ \/[^/]+\//g, "").trim())
    .filter((line, index, all) => line !== all[index - 1])
    .filter((line) => /^[\w:].*;$/.test(line) && !/^(class|struct|union|enum|typedef)\b|~\w+\(|= delete;$/.test(line));
  return { bound: declared.length, leftOut };
}

export function measureHeaders(scratch, filter) {
  // The runtime and the reader are compiled once for all modules.
  writeFileSync(join(scratch, "first.hpp"), "struct First { virtual ~First() = default; virtual void run() {} };\n");
  timed(scratch, "draft", "first.hpp");
  const [start] = timed(scratch, "--version");
  return Object.entries(IMPORTS)
    .filter(([name]) => filter.test(name))
    .map(([name, [text, options]]) => {
      const header = `library-${name}.hpp`;
      writeFileSync(join(scratch, header), `${text}\n`);
      writeFileSync(join(scratch, `${header}.json`), JSON.stringify(options));
      const [whole, draft] = timed(scratch, "draft", header);
      const [reading] = timed(scratch, "check", header);
      return { name, options, seconds: whole - start, reading: reading - start, ...countDeclarations(draft) };
    });
}
