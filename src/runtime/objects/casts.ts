import { ClassRequest, type ClassType } from "./class-type.ts";
import { Instance, linksOf, wrapperOf } from "./instance.ts";
import { refine } from "./loans.ts";

export function castInstance(instance: Instance, type: ClassType): object {
  if (instance.type === type) return wrapperOf(instance);
  if (instance.type.isA(type)) {
    // Never checked, so every use goes through the original, and ends with it.
    const face = new Instance(type, 0);
    linksOf(face).original = instance;
    return wrapperOf(face);
  }
  const [actual, address] = instance.type.mostDerived(instance.address);
  const offset = type.ancestors.get(instance.type)?.offset;
  const isKnownExactly =
    instance.isJsCreated ||
    instance.record === undefined ||
    instance.storage !== undefined ||
    instance.type.ask(ClassRequest.identify, instance.address) !== 0;
  if (actual.isA(type)) refine(instance, actual, address);
  // Without RTTI this is a static_cast, on the caller's word.
  else if (offset !== undefined && !isKnownExactly) refine(instance, type, instance.address - offset);
  else throw new TypeError(`sip.cast(): this ${instance.type.name} is not a ${type.name}`);
  return wrapperOf(instance);
}
