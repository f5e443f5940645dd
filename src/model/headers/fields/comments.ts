// Finds the `#annotate ... #` comments that stand at fields.
import { countWhile, type Span } from "../../../diagnostics/source.ts";
import type { Comment } from "../../../syntax/header/comments.ts";
import type { CField, CRecord } from "../../../syntax/header/declarations.ts";
import { fieldAnnotationIn } from "../../../syntax/header/field-annotation.ts";
import { addTo } from "../../collections.ts";
import { flatFieldsOf } from "../layouts.ts";
import type { CSource } from "../source.ts";

export interface FieldComment {
  readonly comment: Comment;
  readonly record: CRecord;
  readonly field: CField;
  readonly text: string;
  readonly span: Span;
}

interface PlacedField extends Pick<FieldComment, "record" | "field"> {
  readonly name: Span;
}

/** In the order of the text. */
function fieldsByFile(source: CSource): Map<string, PlacedField[]> {
  const placed = new Map<CField, PlacedField>();
  // A struct comes before its anonymous members, and so gets their fields.
  for (const record of source.unit.records)
    for (const field of flatFieldsOf(record))
      if (source.owns(field) && !placed.has(field))
        placed.set(field, { record, field, name: source.spanOf(field.origin, field.name) });
  const files = new Map<string, PlacedField[]>();
  for (const each of [...placed.values()].sort((a, b) => a.name.start - b.name.start))
    addTo(files, each.name.file.path, each);
  return files;
}

/** The most text between a comment and its field, which bounds the search. */
const REACH = 400;

/** The field before a comment on its line, or else the one whose declaration follows. */
function fieldAt(comment: Comment, fields: readonly PlacedField[], code: string): PlacedField | undefined {
  const next = countWhile(fields, ({ name }) => name.start < comment.start);
  const [before, after] = [fields[next - 1], fields[next]];
  const fits = (start: number, end: number, pattern: RegExp): boolean =>
    end - start < REACH && pattern.test(code.slice(start, end));
  if (comment.isTrailing && before && fits(before.name.end, comment.start, /^[^;{}\n]*;?[ \t]*$/)) return before;
  return after && fits(comment.end, after.name.start, /^[^;{}]*$/) ? after : undefined;
}

export function fieldCommentsIn(source: CSource): FieldComment[] {
  let files: Map<string, PlacedField[]> | undefined;
  return source.activeComments.flatMap((comment) => {
    const written = fieldAnnotationIn(comment);
    if (!written) return [];
    files ??= fieldsByFile(source);
    const { path } = comment.file;
    const found = fieldAt(comment, files.get(path) ?? [], source.ownFiles.get(path)?.text.code ?? "");
    return found ? { comment, record: found.record, field: found.field, ...written } : [];
  });
}
