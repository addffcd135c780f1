// A native object that JavaScript holds. It is freed on release, or at the latest when collected.
#pragma once

#include <memory>
#include <utility>

#include "binding/binding.h"

namespace ginv {

// What the handles of this thread hold.
inline thread_local int64_t bytesInHandles = 0;

// T has a `static constexpr napi_type_tag tag` of its own.
template <class T>
class Handle {
 public:
  // V8 is told of the bytes, so that it collects forgotten objects before memory runs out.
  static Napi::Value wrap(Napi::Env env, std::unique_ptr<T> object, double bytes) {
    auto* handle = new Handle(std::move(object), static_cast<int64_t>(std::min(bytes, 1e12)));
    report(env, handle->bytes_);
    auto external = Napi::External<Handle>::New(env, handle, [](Napi::Env env, Handle* handle) {
      handle->free(env);
      delete handle;
    });
    external.TypeTag(&T::tag);
    return external;
  }

  static T& read(Args& args) {
    const auto& object = next(args).object_;
    require(object != nullptr, "a handle that has not been released");
    return *object;
  }

  static Napi::Value release(Args& args) {
    next(args).free(args.env());
    return args.none();
  }

 private:
  Handle(std::unique_ptr<T> object, int64_t bytes) : object_(std::move(object)), bytes_(bytes) {}

  static Handle& next(Args& args) {
    const auto value = args.next();
    require(value.IsExternal() && value.As<Napi::External<Handle>>().CheckTypeTag(&T::tag),
            "a handle of the right kind");
    return *value.As<Napi::External<Handle>>().Data();
  }

  static void report(Napi::Env env, int64_t change) {
    bytesInHandles += change;
    int64_t total;
    napi_adjust_external_memory(env, change, &total);
  }

  void free(Napi::Env env) {
    object_.reset();
    report(env, -std::exchange(bytes_, 0));
  }

  std::unique_ptr<T> object_;
  int64_t bytes_;
};

}  // namespace ginv
