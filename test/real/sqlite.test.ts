import { expect, test } from "vitest";
import { buildFeature } from "../features/support.ts";

// Needs Debian's libsqlite3-dev.
const { lib, warnings } = await buildFeature(new URL("file:///usr/include/sqlite3.h"), {
  libraries: ["sqlite3"],
  handle: "sqlite3_stmt",
  annotations: { sqlite3_bind_text: "fixed: 3=-1, 4=SQLITE_TRANSIENT", sqlite3_column_blob: "skip" },
});

test("open, prepare, step, read a column and close", () => {
  const [opened, db] = lib.sqlite3_open(":memory:");
  expect(opened).toBe(lib.SQLITE_OK);
  expect(lib.sqlite3_exec(db, "create table t(n); insert into t values (9007199254740993)", null, null)).toEqual([
    0,
    null,
  ]);

  const [prepared, statement, rest] = lib.sqlite3_prepare_v2(db, "select n, upper(?), 0.5 from t; -- rest", -1);
  expect([prepared, rest]).toEqual([lib.SQLITE_OK, " -- rest"]);
  expect(statement.sqlite3_bind_text(1, "grüß")).toBe(lib.SQLITE_OK);
  expect(lib.sqlite3_db_handle(statement)).toBe(db);
  expect(lib.sqlite3_step(statement)).toBe(lib.SQLITE_ROW);
  expect(lib.sqlite3_column_int64(statement, 0)).toBe(9007199254740993n);
  expect([statement.sqlite3_column_text(1), statement.sqlite3_column_double(2)]).toEqual(["GRüß", 0.5]);
  expect(statement.sqlite3_step()).toBe(lib.SQLITE_DONE);

  expect(lib.sqlite3_prepare_v2(db, "selct", -1).slice(0, 2)).toEqual([lib.SQLITE_ERROR, null]);
  expect(lib.sqlite3_errmsg(db)).toMatch(/syntax error/);
  expect([lib.sqlite3_finalize(statement), lib.sqlite3_close(db)]).toEqual([lib.SQLITE_OK, lib.SQLITE_OK]);
  expect(() => lib.sqlite3_step(statement)).toThrow(/deleted/);
  expect(() => lib.sqlite3_close(db)).toThrow(/deleted/);
});

test("the version is the same as a macro, a variable and a function", () => {
  expect(lib.SQLITE_VERSION).toMatch(/^3\./);
  expect([lib.sqlite3_version, lib.sqlite3_libversion()]).toEqual([lib.SQLITE_VERSION, lib.SQLITE_VERSION]);
});

test("JavaScript's memory cannot be given to the library's allocator", () => {
  lib.sqlite3_free(lib.sqlite3_realloc(lib.sqlite3_malloc(8), 16));
  expect(() => lib.sqlite3_free(new Uint8Array(8))).toThrow(TypeError);
});

test("functions of other platforms are left out", () => {
  expect(warnings).toContain("sqlite3_win32_set_directory8() is left out: the library does not export it.");
  expect([lib.sqlite3_win32_set_directory8, lib.sqlite3_column_blob]).toEqual([undefined, undefined]);
});
