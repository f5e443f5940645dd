import { afterEach, describe, expect, test, vi } from "vitest";
import { buildFeature, collect, runProgram, sip, thrownBy } from "../support.ts";

const { lib, url, warnings } = await buildFeature(new URL("needs.sip", import.meta.url));

afterEach(async () => {
  if (lib.documents > 0) await collect(() => lib.documents === 0);
  expect(lib.documents).toBe(0);
});

test("nothing in the spec is left out", () => expect(warnings).toEqual([]));

describe("views", () => {
  test("end with their source, unless they hold only numbers or the spec says otherwise", () => {
    const document = new lib.Document();
    const results = ["range", "markedRow", "row", "size", "freeRange", "singleton"].map((name) => document[name]());
    sip.delete(document);
    expect(results.map(sip.isdeleted)).toEqual([true, true, false, false, false, false]);
  });

  test("keep their source, in a field too, and so does an object that is marked", async () => {
    const [holder, hidden] = [new lib.Document(), new lib.Document().hidden()];
    holder.stored = new lib.Document().range();
    const ofArray = lib.rangeOf(new Int32Array(5000).fill(3));
    await collect();
    expect([holder.stored.at(1), hidden.read(), ofArray.at(4999), lib.documents]).toEqual([20, 10, 3, 3]);
    sip.delete(hidden);
  });

  test("keep their source by every other road", async () => {
    const views = [new lib.Document().span().whole, lib.relay(() => new lib.Document().range()), new lib.Range()];
    (() => new lib.Document().point(views[2]))();
    (() => new lib.Document().each((range) => void views.push(range)))();
    const objects = [new lib.Document().labelled(), new lib.Document().sharedHidden()];
    await collect();
    expect([...views.map((view) => view.at(0)), ...objects.map((object) => object.read())]).toEqual(Array(6).fill(10));
    expect(lib.documents).toBe(6);
  });

  test("a member of one ends with it, and an object with a destructor makes its source wait", () => {
    const document = new lib.Document();
    const [{ whole }, labelled] = [document.span(), document.labelled()];
    sip.delete(document);
    expect([sip.isdeleted(whole), labelled.read(), lib.documents]).toEqual([true, 10, 1]);
    sip.delete(labelled);
    expect(lib.documents).toBe(0);
  });

  test("a container field and a kept value keep what they point to", async () => {
    const shelf = new lib.Shelf();
    shelf.links = [Object.assign(new lib.Link(), { target: new lib.Document() })];
    shelf.ranges = [new lib.Document().range()];
    shelf.keep(new lib.Document().range());
    await collect();
    expect([shelf.sum(), lib.documents]).toEqual([30, 3]);
  });

  test("a keeper's copy outlives the keeper", async () => {
    const link = Object.assign(new lib.Link(), { target: new lib.Document() });
    const copy = link.copy();
    sip.delete(link);
    await collect();
    expect([copy.read(), lib.documents]).toEqual([10, 1]);
  });

  test("what a callback returns is in use until the call returns", () => {
    const document = new lib.Document();
    const seen = [];
    const deleteIt = () => void seen.push(sip.delete(document), lib.documents);
    expect([lib.readAfter(() => document, deleteIt), seen[1], lib.documents]).toEqual([10, 1, 0]);
  });

  test("a constructor's string and a kept container last, in copies too", async () => {
    const copy = (() => {
      const slice = new lib.Slice("a".repeat(50));
      slice.use([1, 2]);
      return new lib.Slice(slice);
    })();
    await collect();
    expect([lib.echo("b".repeat(50))[0], copy.read()]).toEqual(["b", `${"a".repeat(50)}2`]);
  });
});

describe("loans", () => {
  test("a walk holds the list and none of its steps", async () => {
    let node = new lib.Document().first();
    const first = new WeakRef(node);
    for (let step = 0; step < 900; step++) node = node.next();
    await collect();
    expect([first.deref(), lib.documents, node.next() instanceof lib.Node]).toEqual([undefined, 1, true]);
  });

  test("what one keeps outlives its lender, until it is replaced", async () => {
    (() => new lib.Document().shared().keep(new lib.Document()))();
    await collect();
    expect(lib.documents).toBe(1);
    new lib.Document().shared().keep(null);
  });

  test("one that a sibling has lent ends with the parent, and one that is being taken back does not", async () => {
    const tree = new lib.Tree();
    const first = tree.grow();
    (() => void tree.grow())();
    await collect();
    const second = first.sibling();
    const cut = tree.cutAsync();
    sip.delete(tree);
    expect([(await cut) === first, sip.isdeleted(first), sip.isdeleted(second)]).toEqual([true, false, true]);
  });

  test("one that a callback gets does not end with the objects of an outer call", () => {
    const [document, nodes] = [new lib.Document(), []];
    document.each(() => lib.withNode((node) => void nodes.push(node)));
    sip.delete(document);
    expect(nodes[0].next()).toBe(null);
  });

  test("the other side of an unknown class belongs to the side that owns it", () => {
    const reader = lib.openBoth();
    const writer = lib.writerOf(reader);
    expect(() => lib.closeWriter(writer)).toThrow(/part of another/);
    sip.delete(reader);
    expect(sip.isdeleted(writer)).toBe(true);
  });

  test("a pointer into a list's copies leads to the original, or ends with the callback", () => {
    const points = [new lib.Point(), new lib.Point()];
    const seen = [];
    lib.visitCopies(points, (point) => void seen.push(point));
    expect([lib.last(points) === points[1], sip.isdeleted(seen[0])]).toEqual([true, true]);
  });

  test("`this` of a constructor that throws ends, and a cast picks its side of a repeated base", () => {
    const seen = [];
    expect(() => new lib.Unborn((self) => void seen.push(self))).toThrow("unborn");
    const sides = [lib.Input, lib.Output].map((side) => sip.cast(new lib.Pipe(), side).number);
    expect([sip.isdeleted(seen[0]), sides]).toEqual([true, [1, 2]]);
  });
});

describe("memory that C++ uses", () => {
  test("small values keep their bits, their inner pointers and their members", () => {
    const numbers = [-0, Number.NaN, 5e-324, 1.5, -Infinity];
    const pairs = numbers.map((x) => Object.assign(new lib.Pair(), { x, y: 2 }));
    const [stack, frame] = [new lib.Stack(), new lib.Frame()];
    const { corner } = frame;
    for (let count = 0; count < 500; count++) new lib.Pair().x = 9;
    expect(() => sip.transferto(stack)).toThrow(/points into itself/);
    sip.transferto(frame);
    stack.push(7);
    corner.y = 4;
    expect([pairs.map(({ x }) => x), stack.bottom(), frame.corner.y]).toEqual([numbers, 7, 4]);
    sip.delete(frame);
  });

  test("an array has its class's alignment", () => {
    for (let length = 1; length < 20; length++) expect(lib.misalignment(new sip.array(lib.Block, length))).toBe(0);
  });

  test("a buffer can be neither shrunk nor transferred", () => {
    const buffer = new ArrayBuffer(1 << 20, { maxByteLength: 1 << 20 });
    expect(() => lib.after(new Int32Array(buffer), () => buffer.resize(0))).toThrow(/cannot shrink/);
    const [table, values] = [new lib.Table(), new Int32Array(100).fill(7)];
    expect(() => table.use(new Int32Array(buffer))).toThrow(/resizable/);
    table.use(values);
    try {
      structuredClone(values.buffer, { transfer: [values.buffer] });
    } catch {}
    expect([values.length, table.first()]).toEqual([100, 7]);
  });

  test("what C++ writes into bytes shows, whatever else crosses meanwhile", () => {
    const bytes = new Uint8Array(2);
    lib.fill(bytes, () => {});
    expect([...bytes]).toEqual([7, 0]);
  });
});

describe("no value changes", () => {
  test("any bytes survive as text", () => {
    const samples = [
      [5, 255, 0, 128],
      [0xc3, 0xa9, 0xc3],
      [0xed, 0xa0, 0x80],
      [0xef, 0xbf, 0xbd, 0xf4, 0x90],
      [0xc0, 0xaf],
    ];
    for (const bytes of samples) expect([...sip.bytes(lib.echo(lib.echo(Uint8Array.from(bytes))))]).toEqual(bytes);
    expect([lib.echo(Uint8Array.of(0x63, 0xe9)), lib.echoAll("é\udce9😀")]).toEqual(["c\udce9", ["é\udce9😀"]]);
    for (const text of ["\ud800", "\udc7f"]) expect(() => lib.echo(text)).toThrow(RangeError);
  });

  test("so do an exception's message and each result of an override", async () => {
    const message = "é\udcff";
    expect(thrownBy(() => lib.failWith(message)).message).toBe(message);
    await expect(lib.failWithAsync(message)).rejects.toMatchObject({ message });
    const names = ["b", "a"];
    expect(Object.assign(new (class extends lib.Namer {})(), { name: () => names.pop() }).two()).toBe("ab");
  });

  test("a field refuses what it has too few bits for", () => {
    const style = Object.assign(new lib.Style(), { level: 7, shift: -8 });
    for (const [name, value] of Object.entries({ level: 8, shift: 8, mode: 9, narrow: 40_000 }))
      expect(() => Object.assign(style, { [name]: value })).toThrow(RangeError);
    expect({ ...style, level: style.level, shift: style.shift }).toEqual({ level: 7, shift: -8 });
    sip.enableoverflowchecking(false);
    style.level = 9;
    sip.enableoverflowchecking(true);
    expect(style.level).toBe(1);
  });

  test("each of thousands of function pointers calls its own function", async () => {
    const indexes = Array.from({ length: 5000 }, (_, index) => index);
    for (const index of indexes) lib.subscribe((whole, half) => index * whole * 2 * half);
    await collect(() => true);
    expect(indexes.map((index) => lib.fire(index))).toEqual(indexes);
  });
});

describe("overrides", () => {
  test("are seen whenever they come and go", () => {
    const shape = new lib.Shape();
    for (const target of [shape, lib.Shape.prototype]) {
      const spies = [];
      expect(lib.sidesAround(shape, () => void spies.push(vi.spyOn(target, "sides").mockReturnValue(4)))).toBe(4);
      spies[0].mockRestore();
      expect(lib.sidesAround(shape, () => {})).toBe(0);
    }
    const passing = vi.spyOn(shape, "sides");
    expect([lib.sidesAround(shape, () => {}), passing.mock.calls.length]).toEqual([0, 2]);
  });

  test("last while C++ has a share, also one from a weak_ptr", async () => {
    const runner = new lib.Runner();
    const tasks = [Object.assign(new lib.Task(), { run: () => 7 })];
    (() => runner.add(tasks[0]))();
    await collect(() => true);
    runner.activate();
    tasks.length = 0;
    await collect();
    expect(runner.run()).toBe(7);
  });

  test("an error lets noexcept code run to its end", () => {
    const error = new Error("mine");
    const fail = () => {
      throw error;
    };
    const source = Object.assign(new (class extends lib.Source {})(), { next: fail, current: fail, abstract: fail });
    expect([thrownBy(() => source.drain()), source.hasFinished]).toEqual([error, true]);
  });

  test.each(["run", "runAsync"])("an error in %s, an event loop, is shown and lets it quit", async (name) => {
    const program = `
      class App extends lib.Source {
        tick(count) { if (count === 1) throw new Error("first tick"); this.hasQuit = true; }
      }
      const app = new App();
      try { await app.${name}(); } catch (error) { console.log(error.message, app.hasQuit); }`;
    const stderr = expect.stringContaining("first tick");
    expect(await runProgram(url, program)).toEqual({ stdout: "first tick true\n", stderr, code: 0 });
  });
});

describe("threads", () => {
  test("a destructor may join a thread that calls back", async () => {
    const program = `
      const pause = () => new Promise((resolve) => setTimeout(resolve, 10));
      const service = new lib.Service(() => sip.delete(service), null);
      const onStop = () => {};
      (() => void new lib.Service(null, onStop))();
      while (lib.stopped < 2) { await pause(); gc(); }`;
    const stderr = expect.stringContaining("The destructor of Service waited");
    expect(await runProgram(url, program, { UNPLUGIN_SIP_THREAD_TIMEOUT: "100" })).toMatchObject({ stderr, code: 0 });
  });

  test("a stranger's thread cannot use a locked object", async () => {
    const slow = new lib.Slow();
    const call = slow.workAsync();
    const error = await new Promise((resolve) => lib.later(() => resolve(thrownBy(() => slow.value))));
    await call;
    expect(error.message).toMatch(/asynchronous call/);
  });
});

test("a /Movable/ type takes its instance, once", async () => {
  const job = new lib.Job();
  lib.finish(job);
  expect(() => lib.finish(job)).toThrow(/deleted/);
  await collect(() => true);
  expect(lib.jobs).toBe(0);
});
