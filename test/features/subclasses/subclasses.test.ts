import { describe, expect, test, vi } from "vitest";
import { buildFeature, collect, sip, thrownBy } from "../support.ts";

const { lib, warnings } = await buildFeature(new URL("subclasses.sip", import.meta.url));

/** An instance of a new subclass with these methods. */
function subclassOf(base, methods) {
  class Subclass extends base {}
  Object.assign(Subclass.prototype, methods);
  return new Subclass();
}
const middle = (methods) => subclassOf(lib.Middle, methods);
const thrower = (error) => () => {
  throw error;
};

test("nothing in the spec is left out", () => expect(warnings).toEqual([]));

describe("overrides", () => {
  test("get every kind of argument", () => {
    const mixed = vi.fn(() => "js");
    expect([middle({}).callMixed(), middle({ mixed }).callMixed()]).toEqual(["c++", "js"]);
    expect(mixed).toHaveBeenCalledWith(true, 0.5, "é", 2n ** 60n, lib.Loud, [1, 2]);
  });

  test("return outputs after the result, and fill arrays", () => {
    const point = Object.assign(new lib.Point(), { x: 100 });
    expect(middle({ outputs: (text) => [1, 20, `${text}!`, point] }).callOutputs()).toBe("121in!");
    expect(middle({ fill: (values) => values.fill(4) }).callFill()).toBe(8);
  });

  test("may keep copies, while what lay on C++'s stack ends with the call", () => {
    let given = [];
    const points = (...values) => {
      given = values;
      for (const point of values.slice(0, 3)) point.x = 9;
    };
    expect(middle({ points }).callPoints()).toBe(129);
    expect([given[0].x, given[1].x, sip.isdeleted(given[2]), given[3]]).toEqual([9, 9, true, null]);
  });

  test("return strings that stay valid, without overwriting the caller's", () => {
    const instance = middle({
      text: () => lib.join("t", () => "ext"),
      name: () => lib.join("x".repeat(100_000), () => "").slice(0, 2),
    });
    expect(instance.callTexts("own ")).toBe("own xxtext");
  });

  test("return instances by value, as loans and to own", () => {
    const part = (id) => subclassOf(lib.Part, { id: () => id });
    const [made, moved] = [part(10), part(100)];
    expect(
      middle({
        point: () => new lib.Point(),
        create: () => made,
        unique: () => moved,
        lend: () => part(1000),
      }).callObjects(),
    ).toBe(1110);
    expect([made, moved].map(sip.isdeleted)).toEqual([true, true]);
  });

  test("reach C++ through super, also an override that the spec leaves out", () => {
    class Doubling extends lib.Middle {
      over(value) {
        return super.over(value) + 1;
      }
      call(value) {
        return super.call(value) * 2;
      }
      guarded() {
        return super.guarded() + 1;
      }
    }
    expect([new lib.Middle().callOthers(), new Doubling().callOthers()]).toEqual([1245, 2386]);
  });

  test("can be class fields, and implement private and pure methods", () => {
    class Fields extends lib.Base {
      pure = (value) => value + 1;
      hidden = () => 3;
    }
    expect([new Fields().callPure(1), new Fields().callOthers(), new Fields() instanceof lib.Base]).toEqual([
      4,
      1243,
      true,
    ]);
  });

  test("that do not exist never enter JavaScript", () => {
    const instance = middle({ pure: () => 0 });
    const spy = vi.spyOn(lib.Base.prototype, "over");
    expect([instance.callOthers(), spy.mock.calls]).toEqual([1245, []]);
    spy.mockRestore();
  });
});

describe("errors", () => {
  test("an exception reaches the caller as the same value, and the rest of C++ gets no more callbacks", () => {
    for (const error of [new Error("mine"), "text", undefined]) {
      const pure = vi.fn(thrower(error));
      expect(thrownBy(() => middle({ pure }).callPure(1))).toBe(error);
      expect(pure).toHaveBeenCalledOnce();
    }
  });

  test("also through noexcept code, a loop that waits for an answer, and code that needs a real object", () => {
    const error = new Error("mine");
    expect(thrownBy(() => middle({ done: thrower(error) }).callDone())).toBe(error);
    expect(thrownBy(() => middle({ finished: thrower(error) }).loopUntilFinished())).toBe(error);
    expect(thrownBy(() => middle({ create: thrower(error) }).callObjects())).toBe(error);
    expect(thrownBy(() => subclassOf(lib.Base, { lend: thrower(error) }).callObjects())).toBe(error);
  });

  test("a wrong result and a missing pure virtual are named", () => {
    expect(() => middle({ pure: () => "1" }).callPure(1)).toThrow(
      /pure\(\): the result must be an integer, not string "1"/,
    );
    expect(() => middle({ outputs: () => 1 }).callOutputs()).toThrow(/must be an array of 4 elements/);
    expect(() => subclassOf(lib.Base, {}).callPure(1)).toThrow(/Base.pure\(\) is pure virtual/);
  });

  test("abstract classes cannot be constructed, and /Abstract/ ones not even through a subclass", () => {
    expect(() => new lib.Base()).toThrow(/abstract/);
    expect(() => subclassOf(lib.Sealed, {})).toThrow(/\/Abstract\//);
  });
});

test("protected members are for instances that JavaScript made", () => {
  const instance = Object.assign(middle({}), { shielded: 20 });
  expect([instance.helper(), instance.helper(lib.Base.Secret.Hush), lib.Base.shared()]).toEqual([23, 23, 6]);
  expect(() => lib.foreign().helper()).toThrow(/protected/);
  using listener = subclassOf(lib.Listener, { hear: () => 2 });
  expect(lib.tell(listener)).toBe(2);
  expect(() => new lib.Listener()).toThrow(/subclass/);
});

describe.each(["apply", "applyPointer"])("%s takes functions", (name) => {
  test("to any depth of re-entry", () => {
    const descend = (depth) => (depth === 0 ? 0 : lib[name]((value) => descend(depth - 1) + value, depth));
    expect(descend(100)).toBe(5050);
  });

  test("that throw, or overflow the stack", () => {
    const error = new Error("mine");
    expect(thrownBy(() => lib[name](thrower(error), 1))).toBe(error);
    const forever = () => lib[name](forever, 1);
    expect(forever).toThrow(RangeError);
    expect(() => lib[name](1, 1)).toThrow(/must be a function/);
  });
});

test("a std::function can be stored, comes back as itself, and is let go of", async () => {
  const reference = (() => {
    const triple = (value) => value * 3;
    lib.saved = triple;
    return new WeakRef(triple);
  })();
  await collect();
  expect([lib.saved === reference.deref(), lib.apply(lib.saved, 2), lib.apply(null, 0), lib.adder(2)(3)]).toEqual([
    true,
    6,
    -1,
    5,
  ]);
  lib.saved = null;
  await collect();
  expect(reference.deref()).toBeUndefined();
});

test("a stored function pointer stays valid while others come and go", () => {
  lib.savePointer((value) => value + 1);
  for (let count = 0; count < 500; count++) expect(lib.applyPointer(() => count, 0)).toBe(count);
  expect([lib.callSavedPointer(1), lib.negation()(4)]).toEqual([2, -4]);
});

test("a callback cannot take away the array that C++ is reading", () => {
  const values = Int32Array.from({ length: 1000 }, () => 1);
  let sum = 0;
  lib.each(values, (value) => {
    sum += value;
    try {
      structuredClone(values.buffer, { transfer: [values.buffer] });
    } catch {}
  });
  expect([sum, values.length]).toEqual([1000, 1000]);
});

test("a pure overload that a subclass's spec hides is taken to be implemented", () =>
  expect(new lib.Newton().both()).toBe(21));
