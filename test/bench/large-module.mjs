// Writes a library of many functions and classes, its spec, and the same bindings by hand.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("\n");

const classBody = (n) =>
  `struct C${n} {\n  double v;\n  C${n}(double v);\n  double get() const;\n  void scale(double k);\n  double mix(const C${n} &other) const;\n};`;

export function specOf(functions, classes) {
  const declarations = `${times(functions, (n) => `double f${n}(int a, double b);`)}\n${times(classes, classBody)}\n`;
  return { declarations, spec: `%Module large\n%ModuleHeaderCode\n#include "large.h"\n%End\n${declarations}` };
}

const wrapClass = (n) => `class W${n} : public Napi::ObjectWrap<W${n}> {
 public:
  explicit W${n}(Info info) : ObjectWrap(info), value(info[0].As<Napi::Number>().DoubleValue()) {}
  static Napi::Function Define(Napi::Env env) {
    return DefineClass(env, "C${n}", {InstanceMethod<&W${n}::Get>("get"), InstanceMethod<&W${n}::Scale>("scale"),
        InstanceMethod<&W${n}::Mix>("mix"), InstanceAccessor<&W${n}::GetV, &W${n}::SetV>("v")});
  }
 private:
  Napi::Value Get(Info info) { return Napi::Number::New(info.Env(), value.get()); }
  void Scale(Info info) { value.scale(info[0].As<Napi::Number>().DoubleValue()); }
  Napi::Value Mix(Info info) { return Napi::Number::New(info.Env(), value.mix(Unwrap(info[0].As<Napi::Object>())->value)); }
  Napi::Value GetV(Info info) { return Napi::Number::New(info.Env(), value.v); }
  void SetV(Info, const Napi::Value &v) { value.v = v.As<Napi::Number>().DoubleValue(); }
  C${n} value;
};`;

const wrapFunction = (n) =>
  `static Napi::Value F${n}(Info info) { return Napi::Number::New(info.Env(), f${n}(info[0].As<Napi::Number>().Int32Value(), info[1].As<Napi::Number>().DoubleValue())); }`;

/** The bindings by hand come in `parts` files, so that they too compile on all cores. Returns those and the library. */
export function writeLargeModule(folder, functions, classes, parts) {
  const { declarations, spec } = specOf(functions, classes);
  const inPart = (part, write) => (n) => (n % parts === part ? write(n) : "");
  const files = {
    "large.sip": spec,
    "large.h": `#pragma once\n${declarations}`,
    "large.cpp": `#include "large.h"\n${times(functions, (n) => `double f${n}(int a, double b) { return a * b + ${n}; }`)}\n${times(
      classes,
      (n) =>
        `C${n}::C${n}(double v) : v(v) {}\ndouble C${n}::get() const { return v + ${n}; }\nvoid C${n}::scale(double k) { v *= k; }\ndouble C${n}::mix(const C${n} &other) const { return v * other.v; }`,
    )}\n`,
  };
  for (let part = 0; part < parts; part++) {
    const entry = `${times(parts, (n) => `void Init${n}(Napi::Env, Napi::Object);`)}
static Napi::Object Init(Napi::Env env, Napi::Object exports) { ${times(parts, (n) => `Init${n}(env, exports);`)} return exports; }
NODE_API_MODULE(large, Init)`;
    files[`by-hand${part}.cc`] = `#include <napi.h>\n#include "large.h"\nusing Info = const Napi::CallbackInfo &;
${times(functions, inPart(part, wrapFunction))}
namespace {\n${times(classes, inPart(part, wrapClass))}\n}
void Init${part}(Napi::Env env, Napi::Object exports) {
${times(
  functions,
  inPart(part, (n) => `  exports.Set("f${n}", Napi::Function::New<F${n}>(env));`),
)}
${times(
  classes,
  inPart(part, (n) => `  exports.Set("C${n}", W${n}::Define(env));`),
)}
}
${part === 0 ? entry : ""}\n`;
  }
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return Object.keys(files)
    .filter((name) => /\.(cc|cpp)$/.test(name))
    .map((name) => join(folder, name));
}
