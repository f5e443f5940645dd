import { randomUUID } from "node:crypto";
import type { DtsLinks } from "../emit/output.ts";
import type { SpecLocation } from "./files/paths.ts";

type Hole = { readonly link: "runtime" } | { readonly link: "import"; readonly spec: string };

/** Declarations with holes for their links, so that one cached copy serves every host without the generator. */
export type Template = readonly (string | Hole)[];

export function toTemplate(render: (links: DtsLinks) => string, location: SpecLocation): Template {
  // Random, so that nothing in a spec can pass for it.
  const marker = `link${randomUUID().replaceAll("-", "")}_`;
  const holes: Hole[] = [];
  const mark = (hole: Hole): string => marker + (holes.push(hole) - 1);
  const text = render({
    runtime: mark({ link: "runtime" }),
    importOf: (spec) => mark({ link: "import", spec: location.toPortable(spec) }),
  });
  const pieces = text.split(new RegExp(`["']?${marker}(\\d+)["']?`));
  return pieces.map((piece, index) => (index % 2 === 0 ? piece : (holes[Number(piece)] as Hole)));
}

export function fillTemplate(template: Template, links: DtsLinks, location: SpecLocation): string {
  const fill = (hole: Hole): string =>
    JSON.stringify(hole.link === "import" ? links.importOf(location.fromPortable(hole.spec)) : links.runtime);
  return template.map((piece) => (typeof piece === "string" ? piece : fill(piece))).join("");
}
