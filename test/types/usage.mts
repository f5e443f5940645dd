// Right calls must compile, and each wrong one must not.
import sip from "unplugin-sip/runtime";
import classes, { Both, Gauge, geo, type Left, pick, Right, readRight } from "./classes/classes.sip";
import word, { Word } from "./guide/cpp/word.sip";
import handwritten from "./handwritten/handwritten.sip";
import everything from "./imports/composite.sip";
import modern from "./modern/modern.sip";
import names, { delete as remove } from "./names/names.sip";
import operators from "./operators/operators.sip";
import ownership from "./ownership/ownership.sip";
import subclasses, { Base, Middle } from "./subclasses/subclasses.sip";
import threads from "./threads/threads.sip";
import values, { Color, Size } from "./values/values.sip";

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...isRight: Equal<Actual, Expected> extends true ? [] : [never]
) => void;

exactly<string | null>()(new Word("hello").reverse());
exactly<word.Word>()(new word.Word(new Word("copy")));
// @ts-expect-error
new Word(1);
// @ts-expect-error
new Word("a").reverse(1);

exactly<bigint>()(values.int64(1));
exactly<string>()(values.required("a"));
exactly<Uint8Array | null>()(values.bytes(new Uint8Array(1)));
exactly<[boolean, number, number]>()(values.divide(7, 2));
exactly<Map<string, values.Point[]>>()(values.nested(new Map()));
exactly<number[]>()(values.doubles(new Float64Array(1)));
exactly<sip.voidptr | null>()(values.block(4));
values.color(Color.Red | values.Green);
values.moveAll(new sip.array(values.Point, 2));
values.volume(1, { depth: 2 });
values.volume({ width: 1 });
values.counter = 2;
new values.ParseError("message") satisfies RangeError;
// @ts-expect-error
values.color(Size.Small);
// @ts-expect-error
values.ratio = 1;
// @ts-expect-error
values.volume(1, { deep: 2 });
// @ts-expect-error
values.total(new Float32Array(1));
// @ts-expect-error: a class is more than its fields
values.shift({ x: 1, y: 2 });

readRight(new Both());
new Both() satisfies Left;
exactly<number>()(new Both().whoRight() + Both.Side + new geo.Outer().inner(geo.Outer.Round).depth);
pick(sip.cast(1, classes.Mode));
exactly<Right>()(sip.cast(new Both(), Right));
new Gauge().level = 1;
// @ts-expect-error
new Gauge().fixed = 1;
// @ts-expect-error
readRight(new classes.Left());
// @ts-expect-error
new classes.Singleton();

exactly<number>()(remove() + names.default() + new names.Odd().constructor() + names.Odd.name());
exactly<number[]>()([...new operators.Row()]);
exactly<operators.Number>()(new operators.Number(1).iadd(new operators.Number(2)).rmul(3));

class Mine extends Middle {
  override pure(value: number): number {
    return super.pure(value) + this.helper() + this.shielded;
  }
}
{
  using mine = new Mine();
  mine satisfies Base;
  // @ts-expect-error
  mine.helper();
}
// @ts-expect-error
new Base();
// @ts-expect-error: it lacks pure()
class Incomplete extends Base {
  lend = () => null;
  hidden = () => 1;
}
class Complete extends Base {
  pure = (value: number) => value;
  lend = () => null;
  hidden = () => 1;
}
[new Complete().callPure(1), Incomplete, new subclasses.Newton().both()] satisfies unknown[];
subclasses.apply((value) => value + 1, 1);
// @ts-expect-error
subclasses.apply((value: string) => value, 1);

exactly<Promise<string>>()(threads.slowEchoAsync("a"));
exactly<ownership.Item | null>()(new ownership.Box().at(0));
exactly<string>()(handwritten.shout("a"));
exactly<handwritten.Point[]>()(handwritten.reversed(new Set([new handwritten.Point()])));
handwritten.area([1, 2]);
handwritten.count(1, "a", {});
// @ts-expect-error
handwritten.shout(1);
new everything.shapes.Square().twiceSides();

exactly<number>()(modern.pick("exact"));
exactly<string>()(modern.textOf(new Uint8Array(1)));
exactly<number>()(modern.echo({ children: [{ at: { x: 1 } }] }).toJSON().children[0].at.x);
exactly<[string, number][]>()([...new modern.Ledger()]);
// @ts-expect-error
modern.run("two steps");
// @ts-expect-error
modern.sum({ z: 1 });
// @ts-expect-error
modern.sum(new modern.Exact());
exactly<Promise<string>>()(new modern.Oven().name());
exactly<Date>()(modern.later(new Date(), 1));
exactly<Float64Array>()(modern.doubled([1]));
exactly<{ re: number; im: number }>()(modern.squared({ re: 1, im: 0 }));
// @ts-expect-error
modern.setting(true);
