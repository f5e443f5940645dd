// What a call does to owners and ties. It is applied before C++ runs, so that callbacks see it, and undone if C++ throws.
import { type Instance, instancesIn } from "../objects/instance.ts";

/** Stands for the instance that the call creates. */
export const RESULT: object = Object.freeze({});

/** A wrapper, RESULT, or undefined for none. */
export type Holder = unknown;

export class Effects {
  readonly afterSuccess: (() => void)[] = [];
  readonly afterFailure: (() => void)[] = [];
  value: unknown;

  /** Marks the decoded result, which is what RESULT stands for. */
  result<Value>(value: Value): Value {
    this.value = value;
    return value;
  }

  holder(holder: Holder): Instance | undefined {
    return instancesIn(holder === RESULT ? this.value : holder)[0];
  }

  commit(): void {
    for (const action of this.afterSuccess) action();
  }

  rollBack(): void {
    for (const action of this.afterFailure.reverse()) action();
  }
}
