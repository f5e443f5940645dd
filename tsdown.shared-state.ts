// Has all copies of the runtime share their state, and lets a bundler drop what it does not use.
// src/runtime/shared-state.ts is the other half.
import { createHash } from "node:crypto";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { Rolldown } from "tsdown";

const folder = fileURLToPath(new URL("src/runtime", import.meta.url));
const support = `${folder}/shared-state.ts`;
/** Initializers that can make an object. The others name one, or give a number or a text. */
const CREATING = ["ArrayExpression", "CallExpression", "NewExpression", "ObjectExpression"];

export const sharedState: Rolldown.Plugin = {
  name: "shared-state",
  transform(code, id) {
    const file = relative(folder, id).replaceAll("\\", "/");
    if (file.startsWith("..") || ["shared-state.ts", "node.ts"].includes(file)) return undefined;
    // Other releases look for `sip` by that name.
    const opening = (name: string): string => {
      const key =
        name === "sip" ? name : createHash("sha256").update(`${file} ${name}`).digest("base64url").slice(0, 5);
      return `/* @__PURE__ */ shared("${key}", () => (`;
    };
    const insertions: [number, string][] = [];
    for (const statement of this.parse(code, { lang: "ts" }).body) {
      const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
      if (node?.type.endsWith("Statement") || (node?.type === "VariableDeclaration" && node.kind !== "const"))
        this.error(`${file} has top-level state that its copies could not share`, node.start);
      if (node?.type === "ClassDeclaration" && node.id)
        insertions.push([node.start, `const ${node.id.name} = ${opening(node.id.name)}`], [node.end, "));"]);
      for (const { id: name, init } of node?.type === "VariableDeclaration" ? node.declarations : []) {
        const isConstant = init?.type === "TSAsExpression" && code.slice(init.start, init.end).endsWith("as const");
        const value = init?.type === "TSAsExpression" ? init.expression : init;
        if (name.type === "Identifier" && init && !isConstant && CREATING.includes(value?.type ?? ""))
          insertions.push([init.start, opening(name.name)], [init.end, "))"]);
      }
    }
    if (insertions.length === 0) return undefined;
    const wrapped = insertions.reduceRight((text, [at, added]) => text.slice(0, at) + added + text.slice(at), code);
    return `import { shared } from ${JSON.stringify(support)};${wrapped}`;
  },
};
