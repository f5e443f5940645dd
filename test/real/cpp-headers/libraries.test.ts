// Each library does a task from its header alone, and prints what a C++ program prints.
import { expect, test } from "vitest";
import { newFolder } from "../../build/project.ts";
import { collect, sip } from "../../features/support.ts";
import { outputOf } from "../reference.ts";
import { library } from "./library.ts";

const inCpp = (name, ...args) => outputOf(new URL(`libraries/${name}.cc`, import.meta.url), name, args);
const printed = (lines) => `${lines.join("\n")}\n`;
const hex = (text) => Buffer.from(sip.bytes(text)).toString("hex");

test("RE2 matches and replaces", async () => {
  const { RE2, re2, FullMatch } = await library("RE2");
  const pattern = new RE2("(?P<key>\\pL+)=(\\d+)");
  const text = "x größe=42, n=7";
  const piece = new re2.StringPiece(text);
  const groups = Array.from({ length: 3 }, () => new re2.StringPiece());
  const isFound = pattern.Match(piece, 0, piece.size(), RE2.UNANCHORED, groups);
  const [isMatch, key, value] = FullMatch("n=7", pattern);
  const replaced = RE2.GlobalReplace(text, pattern, "\\2:\\1").join(" ");
  const lines = [+isFound, ...groups, `${+isMatch} ${key} ${value}`, replaced, new RE2("(", RE2.Quiet).error()];
  expect(printed(lines)).toBe(inCpp("re2"));
});

test("LevelDB puts, gets and iterates binary keys", async () => {
  const { leveldb } = await library("LevelDB");
  const options = Object.assign(new leveldb.Options(), { create_if_missing: true });
  const [reading, writing] = [new leveldb.ReadOptions(), new leveldb.WriteOptions()];
  const folder = newFolder();
  const [status, db] = leveldb.DB.Open(options, folder);
  expect(status.ToString()).toBe("OK");
  const key = Uint8Array.of(0xff, 0, 0x80);
  db.Put(writing, key, "binary");
  db.Put(writing, "gone", "soon");
  const batch = new leveldb.WriteBatch();
  batch.Put("é", "a\0b");
  batch.Delete("gone");
  db.Write(writing, batch);
  const lines = [db.Get(reading, key)[1], db.Get(reading, "gone")[0].ToString()];
  const at = db.NewIterator(reading);
  for (at.SeekToFirst(); at.Valid(); at.Next()) lines.push(`${hex(at.key().data())} ${hex(at.value().data())}`);
  expect(printed(lines)).toBe(inCpp("leveldb", newFolder()));
  sip.delete(at);
  sip.delete(db);
  expect(leveldb.DestroyDB(folder, options).ToString()).toBe("OK");
});

test("snappy makes a round trip of bytes", async () => {
  const { snappy } = await library("snappy");
  const bytes = Uint8Array.from({ length: 3000 }, (_, at) => (at * at) % 256);
  const [, packed] = snappy.Compress(bytes);
  expect(hex(packed)).toBe(inCpp("snappy"));
  const [isSound, unpacked] = snappy.Uncompress(packed);
  expect([isSound, hex(unpacked)]).toEqual([true, Buffer.from(bytes).toString("hex")]);
});

test("yaml-cpp loads, walks and emits", async () => {
  const { YAML } = await library("yaml-cpp");
  const text = "port: 80\nhosts: [a, {é: b}]";
  const lines = [];
  const walk = (node) => {
    if (node.IsScalar()) lines.push(node.Scalar());
    for (const each of node) for (const part of node.IsSequence() ? [each] : [each.first, each.second]) walk(part);
  };
  const root = YAML.Load(text);
  walk(root);
  lines.push(root.at("port").asInt() + 1);
  root.at("hosts").push_back(YAML.Load("c"));
  const emitter = new YAML.Emitter();
  emitter.SetLocalValue(YAML.BeginSeq).shl("first").shl(root).SetLocalValue(YAML.EndSeq);
  expect(printed([...lines, emitter.c_str()])).toBe(inCpp("yaml-cpp", text));
  expect(() => YAML.Load("[")).toThrow(YAML.ParserException);
});

test("pugixml's nodes outlive the variable that held their document", async () => {
  const { pugi } = await library("pugixml");
  const text = '<shelf><book year="1862">Old</book><box><book year="1954">Émile &amp; co</book></box></shelf>';
  const search = () => {
    const document = new pugi.xml_document();
    document.load_string(text);
    const books = Array.from(document.select_nodes("//book[@year > 1900]"), (found) => found.node());
    return [books, new pugi.xpath_query("sum(//@year)").evaluate_number(document)];
  };
  const [books, sum] = search();
  await collect();
  for (let count = 0; count < 50; count++) new pugi.xml_document().load_string(`<a>${"x".repeat(200)}</a>`);
  const lines = books.map((book) => `${book.attribute("year").as_int()} ${book.text().get()} ${book.parent().name()}`);
  expect(printed([...lines, sum])).toBe(inCpp("pugixml", text));
});

test("tinyxml2 calls a visitor", async () => {
  const { tinyxml2 } = await library("tinyxml2");
  const text = '<shelf size="2"><book>Émile &amp; co</book><gone><deep/></gone><box skip="y"><hidden/></box></shelf>';
  const lines = [];
  class Outline extends tinyxml2.XMLVisitor {
    VisitEnter(node, first) {
      if (!(node instanceof tinyxml2.XMLElement)) return true;
      lines.push(`enter ${node.Name()}`);
      for (let each = first; each; each = each.Next()) lines.push(`${each.Name()}=${each.Value()}`);
      return !node.Attribute("skip");
    }
    Visit(node) {
      return lines.push(`text ${node.Value()}`) > 0;
    }
  }
  using document = new tinyxml2.XMLDocument();
  document.Parse(text);
  const added = document.NewElement("added");
  for (const [name, value] of Object.entries({ count: 3, share: 0.25, new: true })) added.SetAttribute(name, value);
  document.RootElement().InsertEndChild(added);
  document.DeleteNode(document.RootElement().FirstChildElement("gone"));
  document.Accept(new Outline());
  const printer = new tinyxml2.XMLPrinter();
  document.Accept(printer);
  const reference = new URL("../tinyxml2/reference.cc", import.meta.url);
  expect(printed([...lines, printer.CStr()])).toBe(outputOf(reference, "tinyxml2", [text]));
});

test("Box2D calls a contact listener", async () => {
  const lib = await library("Box2D");
  const rows = [];
  let step = 0;
  class Listener extends lib.b2ContactListener {
    BeginContact(contact) {
      rows.push([step, contact.GetFixtureB().GetBody().GetPosition().x]);
    }
  }
  using world = new lib.b2World(new lib.b2Vec2(0, -10));
  world.SetContactListener(new Listener());
  const [body, ground] = [new lib.b2BodyDef(), new lib.b2PolygonShape()];
  ground.SetAsBox(20, 1);
  world.CreateBody(body).CreateFixture(ground, 0);
  const shape = Object.assign(new lib.b2CircleShape(), { m_radius: 0.5 });
  const fixture = Object.assign(new lib.b2FixtureDef(), { shape, density: 1, restitution: 0.5 });
  body.type = lib.b2_dynamicBody;
  for (let index = 0; index < 8; index++) {
    body.position = new lib.b2Vec2(0, 3).add(new lib.b2Vec2(0.25, 1.5).rmul(index));
    world.CreateBody(body).CreateFixture(fixture);
  }
  await collect();
  for (; step < 240; step++) {
    if (step === 100) world.DestroyBody(world.GetBodyList());
    world.Step(1 / 64, 8, 3);
  }
  for (let each = world.GetBodyList(); each; each = each.GetNext())
    rows.push([each.GetPosition().x, each.GetPosition().y]);
  const expected = outputOf(new URL("../box2d/reference.cc", import.meta.url), "box2d");
  expect(rows.flat()).toEqual(expected.trim().split(/\s/).map(Number));
});

test("Eigen computes with matrices of a fixed size", async () => {
  const { Vec3, Mat3, set, times, inverse } = await library("Eigen");
  const matrix = new Mat3().setIdentity();
  set(matrix, 0, 1, 2);
  set(matrix, 1, 2, -3);
  set(matrix, 2, 0, 0.25);
  const vector = new Vec3(1, 2, 3);
  const [product, solution] = [times(matrix, vector), times(inverse(matrix), vector)];
  const values = [
    matrix.determinant(),
    vector.dot(product),
    vector.cross(product).norm(),
    solution.x(),
    solution.get(2),
  ];
  const reference = new URL("libraries/eigen.cc", import.meta.url);
  expect(printed(values.map((value) => value.toFixed(12)))).toBe(
    outputOf(reference, "m", [], ["-I/usr/include/eigen3"]),
  );
});
