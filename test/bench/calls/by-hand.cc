// The baseline: the library bound as node-addon-api's documentation and examples do it.
#include <napi.h>

#include "library.h"

using Info = const Napi::CallbackInfo &;

static double number(Info info, size_t index) { return info[index].As<Napi::Number>().DoubleValue(); }
static int integer(Info info, size_t index) { return info[index].As<Napi::Number>().Int32Value(); }

class VecWrap : public Napi::ObjectWrap<VecWrap> {
 public:
  explicit VecWrap(Info info) : ObjectWrap(info), value(number(info, 0), number(info, 1), number(info, 2)) {}

  static Napi::Function Define(Napi::Env env) {
    return DefineClass(env, "Vec", {InstanceMethod<&VecWrap::Dot>("dot"), InstanceMethod<&VecWrap::Plus>("plus"),
                                    InstanceAccessor<&VecWrap::GetX, &VecWrap::SetX>("x")});
  }
  static Napi::FunctionReference &Constructor(Napi::Env env) { return *env.GetInstanceData<Napi::FunctionReference>(); }

  Vec value;

 private:
  Napi::Value Dot(Info info) { return Napi::Number::New(info.Env(), value.dot(Unwrap(info[0].As<Napi::Object>())->value)); }
  Napi::Value Plus(Info info) {
    const Napi::Env env = info.Env();
    const Vec sum = value.plus(Unwrap(info[0].As<Napi::Object>())->value);
    return Constructor(env).New({Napi::Number::New(env, sum.x), Napi::Number::New(env, sum.y), Napi::Number::New(env, sum.z)});
  }
  Napi::Value GetX(Info info) { return Napi::Number::New(info.Env(), value.x); }
  void SetX(Info, const Napi::Value &x) { value.x = x.As<Napi::Number>().DoubleValue(); }
};

class ShapeWrap : public Napi::ObjectWrap<ShapeWrap>, public Shape {
 public:
  explicit ShapeWrap(Info info) : ObjectWrap(info), Shape(integer(info, 0)) {}

  static Napi::Function Define(Napi::Env env) {
    return DefineClass(env, "Shape", {InstanceMethod<&ShapeWrap::Area>("area"), InstanceMethod<&ShapeWrap::Total>("total")});
  }

  int area(int scale) override {
    const Napi::HandleScope scope(Env());
    const Napi::Object self = Value();
    return self.Get("area").As<Napi::Function>().Call(self, {Napi::Number::New(Env(), scale)}).As<Napi::Number>().Int32Value();
  }

 private:
  Napi::Value Area(Info info) { return Napi::Number::New(info.Env(), Shape::area(integer(info, 0))); }
  Napi::Value Total(Info info) { return Napi::Number::New(info.Env(), total(integer(info, 0))); }
};

class Work : public Napi::AsyncWorker {
 public:
  Work(Napi::Env env, int value) : AsyncWorker(env), deferred(env), value_(value) {}
  void Execute() override { value_ = work(value_); }
  void OnOK() override { deferred.Resolve(Napi::Number::New(Env(), value_)); }

  Napi::Promise::Deferred deferred;

 private:
  int value_;
};

static Napi::Value Add(Info info) { return Napi::Number::New(info.Env(), add(integer(info, 0), integer(info, 1))); }

static Napi::Value Sum6(Info info) {
  const double sum = sum6(number(info, 0), number(info, 1), number(info, 2), number(info, 3), number(info, 4), number(info, 5));
  return Napi::Number::New(info.Env(), sum);
}

static Napi::Value Measure(Info info) { return Napi::Number::New(info.Env(), measure(info[0].As<Napi::String>().Utf8Value().c_str())); }
static Napi::Value Greeting(Info info) { return Napi::String::New(info.Env(), greeting()); }
static Napi::Value ShapesAlive(Info info) { return Napi::Number::New(info.Env(), shapesAlive()); }

static Napi::Value Ends(Info info) {
  if (!info[0].IsTypedArray()) throw Napi::TypeError::New(info.Env(), "expected a Float64Array");
  const auto values = info[0].As<Napi::Float64Array>();
  return Napi::Number::New(info.Env(), ends(values.Data(), static_cast<int>(values.ElementLength())));
}

static Napi::Value Pick(Info info) {
  const Napi::Env env = info.Env();
  if (info.Length() == 1 && info[0].IsString()) return Napi::Number::New(env, pick(info[0].As<Napi::String>().Utf8Value().c_str()));
  if (info.Length() == 1 && info[0].IsBoolean()) return Napi::Number::New(env, pick(info[0].As<Napi::Boolean>().Value()));
  if (info.Length() == 1 && info[0].IsObject() && info[0].As<Napi::Object>().InstanceOf(VecWrap::Constructor(env).Value())) {
    return Napi::Number::New(env, pick(VecWrap::Unwrap(info[0].As<Napi::Object>())->value));
  }
  if (info.Length() == 2 && info[0].IsNumber() && info[1].IsNumber()) return Napi::Number::New(env, pick(integer(info, 0), integer(info, 1)));
  throw Napi::TypeError::New(env, "no overload fits");
}

static Napi::Value Doubled(Info info) {
  const auto given = info[0].As<Napi::Array>();
  std::vector<double> values(given.Length());
  for (uint32_t index = 0; index < values.size(); ++index) values[index] = given.Get(index).As<Napi::Number>().DoubleValue();
  const std::vector<double> result = doubled(values);
  Napi::Array array = Napi::Array::New(info.Env(), result.size());
  for (uint32_t index = 0; index < result.size(); ++index) array.Set(index, result[index]);
  return array;
}

static Napi::Value WorkAsync(Info info) {
  auto *worker = new Work(info.Env(), integer(info, 0));
  worker->Queue();
  return worker->deferred.Promise();
}

static Napi::Object Init(Napi::Env env, Napi::Object exports) {
  const Napi::Function vec = VecWrap::Define(env);
  env.SetInstanceData(new Napi::FunctionReference(Napi::Persistent(vec)));
  exports["Vec"] = vec;
  exports["Shape"] = ShapeWrap::Define(env);
  exports["add"] = Napi::Function::New<Add>(env);
  exports["sum6"] = Napi::Function::New<Sum6>(env);
  exports["measure"] = Napi::Function::New<Measure>(env);
  exports["greeting"] = Napi::Function::New<Greeting>(env);
  exports["ends"] = Napi::Function::New<Ends>(env);
  exports["pick"] = Napi::Function::New<Pick>(env);
  exports["doubled"] = Napi::Function::New<Doubled>(env);
  exports["shapesAlive"] = Napi::Function::New<ShapesAlive>(env);
  exports["workAsync"] = Napi::Function::New<WorkAsync>(env);

  // The floor: plain Node-API, doing nothing.
  napi_value empty;
  napi_create_function(env, "empty", NAPI_AUTO_LENGTH, [](napi_env, napi_callback_info) -> napi_value { return nullptr; }, nullptr, &empty);
  exports["empty"] = empty;
  return exports;
}

NODE_API_MODULE(by_hand, Init)
