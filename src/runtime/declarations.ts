// The classes and enums that generated code declares.
import { settlers } from "./events.ts";
import { exit } from "./exit.ts";
import { classesByCppName, type NativeModule } from "./native-module.ts";
import { classCost } from "./objects/access.ts";
import { type ClassFacts, ClassType } from "./objects/class-type.ts";
import { destroyAllOwned, settleDeferred } from "./objects/destruction.ts";
import { MISMATCH } from "./values/costs.ts";
import { type EnumType, readEnumType } from "./values/enums.ts";

export function declareClass(native: NativeModule, cppName: string, name: string, facts: ClassFacts): ClassType {
  const type = new ClassType(native.addon, native.facts.name, cppName, name, facts);
  if (!exit.destroyInstances) settlers.push(settleDeferred);
  exit.destroyInstances = destroyAllOwned;
  classesByCppName.set(cppName, type);
  native.classes.push(type);
  return native.declare(cppName, type);
}

export function declareEnum(
  native: NativeModule,
  cppName: string,
  name: string,
  thunk: number,
  names: readonly string[],
  hasObjects = false,
): EnumType {
  return native.declare(cppName, readEnumType(name, names, native.run(thunk), hasObjects));
}

export function externalCost(native: NativeModule, value: unknown, cppName: string): number {
  return classesByCppName.has(cppName) ? classCost(value, native.external(cppName)) : MISMATCH;
}
