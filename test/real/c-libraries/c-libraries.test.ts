// The first task in each library's tutorial, from Debian's header and with no C of its own. Each has to agree with the
// C program beside this file. `.ci/run` lists the packages.
import { createHash, createPublicKey, verify } from "node:crypto";
import { expect, test } from "vitest";
import { sip } from "../../features/support.ts";
import { library } from "./library.ts";

const lines = (...values: unknown[]) => values.map((value) => `${value}\n`).join("");
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

test("libyaml parses a document into events, and emits it again", async () => {
  const [yaml, inC] = await library("yaml", ["yaml.h"]);
  const [parser, emitter, event] = [new yaml.yaml_parser_t(), new yaml.yaml_emitter_t(), new yaml.yaml_event_t()];
  const input = Buffer.from("fruit:\n- pear\n");
  let output = "";
  yaml.yaml_parser_initialize(parser);
  yaml.yaml_emitter_initialize(emitter);
  yaml.yaml_parser_set_input_string(parser, input, input.length);
  const write = (_, bytes, size) => {
    output += sip.string(bytes, size);
    return 1;
  };
  yaml.$raw.yaml_emitter_set_output(emitter, write, null);
  for (let type = 0; type !== yaml.YAML_STREAM_END_EVENT; ) {
    expect(yaml.yaml_parser_parse(parser, event)).toBe(1);
    type = event.type;
    output += `${type} ${type === yaml.YAML_SCALAR_EVENT ? sip.string(event.data.scalar.value) : ""}\n`;
    expect(yaml.yaml_emitter_emit(emitter, event)).toBe(1);
  }
  yaml.yaml_parser_delete(parser);
  yaml.yaml_emitter_delete(emitter);
  expect(output).toContain(input.toString());
  expect(output).toBe(inC(input.toString()));
});

test("expat streams a document through its handlers", async () => {
  const [expat, inC] = await library("expat", ["expat.h"]);
  const parser = expat.XML_ParserCreate(null);
  const seen = [];
  const start = (_, name, attributes) =>
    void seen.push([name, ...sip.pointers(attributes)].map((each) => sip.string(each)));
  expat.$raw.XML_SetElementHandler(parser, start, (_, name) => void seen.push(`/${sip.string(name)}`));
  expat.XML_SetCharacterDataHandler(parser, (_, text) => void seen.push(text));
  expect([expat.XML_Parse(parser, '<a b="c">one<', 13, 0), expat.XML_Parse(parser, "/a>", 3, 1)]).toEqual([1, 1]);
  expat.XML_ParserFree(parser);
  expect(seen).toEqual([["a", "b", "c"], "one", "/a"]);
  expect(lines(...seen)).toBe(inC('<a b="c">one<', "/a>"));
});

test("SQLite calls back with rows, takes blobs and functions, and formats", async () => {
  const [sqlite, inC] = await library("sqlite3", ["sqlite3.h"]);
  const { $raw } = sqlite;
  const [, db] = sqlite.sqlite3_open(":memory:");
  const twice = (context, count, values) =>
    $raw.sqlite3_result_int(context, 2 * $raw.sqlite3_value_int(sip.pointers(values, count)[0]));
  $raw.sqlite3_create_function(db, "twice", 1, sqlite.SQLITE_UTF8, null, twice, null, null);
  const query = $raw.sqlite3_mprintf("select twice(%d), %Q, null", 21, "it's");
  const rows = [];
  const onRow = (_, count, values) => rows.push(sip.pointers(values, count).map((each) => sip.string(each))) && 0;
  expect($raw.sqlite3_exec(db, query, onRow, null, null)).toBe(sqlite.SQLITE_OK);
  const text = sip.string(query);
  $raw.sqlite3_free(query);
  expect(rows).toEqual([["42", "it's", null]]);

  const statement = sip.pointer();
  $raw.sqlite3_prepare_v2(db, "select ?", -1, statement, null);
  $raw.sqlite3_bind_blob(statement.value, 1, Uint8Array.of(7, 0, 9), 3, $raw.SQLITE_TRANSIENT);
  sqlite.sqlite3_step(statement.value);
  const blob = sqlite.sqlite3_column_blob(statement.value, 0).asstring(sqlite.sqlite3_column_bytes(statement.value, 0));
  expect([...blob]).toEqual([7, 0, 9]);
  expect(lines(text, ...rows[0], ...blob)).toBe(inC());
  expect([sqlite.sqlite3_finalize(statement.value), sqlite.sqlite3_close(db)]).toEqual([0, 0]);
});

test("FreeType renders a glyph", async () => {
  const [ft, inC] = await library("freetype", ["freetype/freetype.h"], { pkgConfig: ["freetype2"] });
  const [, freetype] = ft.FT_Init_FreeType();
  const font = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
  const [, face] = ft.FT_New_Face(freetype, font, 0);
  expect([ft.FT_Set_Pixel_Sizes(face, 0, 32), ft.FT_Load_Char(face, 76, ft.FT_LOAD_RENDER)]).toEqual([0, 0]);
  const { buffer, rows, pitch, width } = face.glyph.bitmap;
  const pixels = buffer.asstring(rows * pitch);
  // An L is dark down its left side and along its foot, and empty at the top right.
  expect([face.family_name, pixels[pitch + 1], pixels[(rows - 2) * pitch + width - 3], pixels[width - 1]]).toEqual([
    "DejaVu Sans",
    255,
    255,
    0,
  ]);
  expect(lines(face.family_name, width, rows, hex(pixels))).toBe(inC(font));
  expect([ft.FT_Done_Face(face), ft.FT_Done_FreeType(freetype)]).toEqual([0, 0]);
});

test("libxml2 parses, runs an XPath query, serializes and frees", async () => {
  const [xml, inC] = await library("xml2", ["libxml/parser.h", "libxml/tree.h", "libxml/xpath.h"], {
    pkgConfig: ["libxml-2.0"],
    annotations: { xmlNodeGetContent: "owned: result=xmlFree", xmlDocDumpMemory: "out: 1A(2) owned: 1=xmlFree" },
  });
  const text = "<a><b>one</b><b>two</b></a>";
  const doc = xml.xmlReadMemory(text, text.length, null, null, 0);
  const context = xml.xmlXPathNewContext(doc);
  const found = xml.xmlXPathEvalExpression("//b", context);
  const nodes = sip.pointers(found.nodesetval.$nodeTab, found.nodesetval.nodeNr);
  const contents = nodes.map((node) => xml.xmlNodeGetContent(sip.wrapinstance(node, xml.xmlNode)));
  const dump = Buffer.from(xml.xmlDocDumpMemory(doc)).toString();
  expect([contents, dump]).toEqual([["one", "two"], `<?xml version="1.0"?>\n${text}\n`]);
  expect(lines(...contents) + dump).toBe(inC(text));
  xml.xmlXPathFreeObject(found);
  xml.xmlXPathFreeContext(context);
  xml.xmlFreeDoc(doc);
  expect(() => xml.xmlDocGetRootElement(doc)).toThrow(/deleted/);
});

test("FFTW transforms a Float64Array", async () => {
  const [fftw, inC] = await library("fftw3", ["fftw3.h"]);
  const [input, output] = [Float64Array.of(1, 0, 2, 0, 3, 0, 4, 0), new Float64Array(8)];
  const plan = fftw.$raw.fftw_plan_dft_1d(4, input, output, fftw.FFTW_FORWARD, fftw.FFTW_ESTIMATE);
  fftw.fftw_execute(plan);
  fftw.fftw_destroy_plan(plan);
  expect([input[2], ...output]).toEqual([2, 10, 0, -2, 2, -2, 0, -2, -2]);
  expect(lines(...output)).toBe(inC());
});

test("zstd compresses a stream, and names an error", async () => {
  const [zstd, inC] = await library("zstd", ["zstd.h"]);
  const [data, packed, unpacked] = [Buffer.from("pear ".repeat(1000)), Buffer.alloc(200), Buffer.alloc(5000)];
  const context = zstd.ZSTD_createCCtx();
  const out = new zstd.ZSTD_outBuffer(packed, packed.length);
  zstd.ZSTD_compressStream2(context, out, new zstd.ZSTD_inBuffer(data.subarray(0, 99), 99), zstd.ZSTD_e_continue);
  expect(
    zstd.ZSTD_compressStream2(context, out, new zstd.ZSTD_inBuffer(data.subarray(99), 4901), zstd.ZSTD_e_end),
  ).toBe(0);
  zstd.ZSTD_freeCCtx(context);
  expect([zstd.ZSTD_decompress(unpacked, 5000, packed, out.pos), unpacked.equals(data)]).toEqual([5000, true]);
  const error = zstd.ZSTD_getErrorName(zstd.$raw.ZSTD_decompress(unpacked, 10, packed, out.pos));
  expect(error).toMatch(/too small/);
  expect(lines(hex(packed.subarray(0, out.pos)), error)).toBe(inC(data.toString()));
});

test("libsodium hashes, signs and verifies as node:crypto does", async () => {
  const [sodium, inC] = await library("sodium", ["sodium.h"]);
  const { $raw } = sodium;
  const [message, hash, key, secret, signature] = [
    Buffer.from("pear"),
    ...[32, 32, 64, 64].map((size) => Buffer.alloc(size)),
  ];
  sodium.sodium_init();
  $raw.crypto_hash_sha256(hash, message, 4);
  $raw.crypto_sign_seed_keypair(key, secret, hash);
  $raw.crypto_sign_detached(signature, null, message, 4, secret);
  const publicKey = createPublicKey({
    format: "jwk",
    key: { kty: "OKP", crv: "Ed25519", x: key.toString("base64url") },
  });
  expect(hash).toEqual(createHash("sha256").update(message).digest());
  const verdicts = [4, 3].map((length) => $raw.crypto_sign_verify_detached(signature, message, length, key));
  expect([verify(null, message, publicKey, signature), ...verdicts]).toEqual([true, 0, -1]);
  expect(lines(hex(hash), hex(signature), ...verdicts)).toBe(inC());
  expect(() => sodium.crypto_sign_keypair()).toThrow(/taken for one value/);
});

test("cairo draws, and writes a PNG through a callback", async () => {
  const [cairo, inC] = await library("cairo", ["cairo.h"], { pkgConfig: ["cairo"] });
  const surface = cairo.cairo_image_surface_create(cairo.CAIRO_FORMAT_ARGB32, 3, 2);
  const context = cairo.cairo_create(surface);
  cairo.cairo_set_source_rgb(context, 1, 0, 0);
  cairo.cairo_rectangle(context, 0, 0, 1.5, 2);
  cairo.cairo_fill(context);
  const pieces = [];
  const write = (_, data, length) => pieces.push(data.asstring(length)) && cairo.CAIRO_STATUS_SUCCESS;
  expect(cairo.$raw.cairo_surface_write_to_png_stream(surface, write, null)).toBe(0);
  const png = Buffer.concat(pieces);
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 3, 2]);
  expect(lines(hex(png))).toBe(inC());
  expect([...cairo.$raw.cairo_image_surface_get_data(surface).asstring(4)]).toEqual([0, 0, 255, 255]);
  cairo.cairo_destroy(context);
  cairo.cairo_surface_destroy(surface);
});
