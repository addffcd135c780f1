// The module: exports every registered kernel, and turns C++ exceptions into coded errors.
#include <string>

#include "binding/binding.h"
#include "binding/handle.h"
#include "runtime/runtime.h"

namespace ginv {
namespace {

// Filled while the library loads and only read afterwards, so all threads can share it.
std::vector<Kernel>& registry() {
  static std::vector<Kernel> kernels;
  return kernels;
}

// Each thread that loads the addon names the class of its errors, GinvError.
Napi::Value setErrorClass(Args& args) {
  const auto type = args.next();
  require(type.IsFunction(), "a class");
  const auto env = args.env();
  if (!env.GetInstanceData<Napi::FunctionReference>()) {
    env.SetInstanceData(new Napi::FunctionReference);
  }
  *env.GetInstanceData<Napi::FunctionReference>() = Napi::Persistent(type.As<Napi::Function>());
  return args.none();
}

Napi::Error codedError(Napi::Env env, const char* code, const std::string& message) {
  if (const auto* type = env.GetInstanceData<Napi::FunctionReference>()) {
    return {env, type->New({Napi::String::New(env, code), Napi::String::New(env, message)})};
  }
  auto error = Napi::Error::New(env, message);
  error.Set("code", code);
  return error;
}

template <class T>
Napi::Value run(const Napi::CallbackInfo& info) {
  const auto& kernel = *static_cast<const Kernel*>(info.Data());
  try {
    const KernelScope scope;
    Args args(info);
    const auto result = (isComplex<T> ? kernel.runComplex : kernel.run)(args);
    scope.checkArguments();
    return result;
  } catch (const std::invalid_argument& broken) {
    throw codedError(info.Env(), "ERR_NATIVE",
                     std::string(kernel.name) + ": expected " + broken.what());
  } catch (const std::bad_alloc&) {
    throw codedError(info.Env(), "ERR_TOO_LARGE", std::string(kernel.name) + ": out of memory");
  } catch (const std::length_error&) {
    throw codedError(info.Env(), "ERR_TOO_LARGE", std::string(kernel.name) + ": out of memory");
  }
}

// Hands an error to JavaScript. That can itself fail in a Worker that is being ended, and
// node-addon-api's own wrapper then lets the second error abort the process.
template <class Work>
napi_value guarded(Work work) {
  try {
    try {
      return work();
    } catch (const Napi::Error& error) {
      error.ThrowAsJavaScriptException();
    }
  } catch (const Napi::Error&) {
  }
  return nullptr;
}

template <class T>
napi_value call(napi_env env, napi_callback_info info) {
  return guarded([&] { return run<T>(Napi::CallbackInfo(env, info)); });
}

template <class T>
void offer(Napi::Object exports, Kernel& kernel) {
  const auto env = exports.Env();
  napi_value function;
  const auto status =
      napi_create_function(env, kernel.name, NAPI_AUTO_LENGTH, call<T>, &kernel, &function);
  if (status != napi_ok) throw Napi::Error::New(env);
  exports.Set(kernel.name, function);
}

napi_value initialize(napi_env env, napi_value exports) {
  return guarded([&] {
    Napi::Object real(env, exports), complex = Napi::Object::New(env);
    for (auto& kernel : registry()) {
      offer<double>(real, kernel);
      if (kernel.runComplex) offer<Complex>(complex, kernel);
    }
    // Not enumerable, so that the addon's keys are its kernels.
    real.DefineProperty(Napi::PropertyDescriptor::Value("complex", complex));
    return exports;
  });
}

Napi::Value handleBytes(Args& args) { return args.result(bytesInHandles); }

const Exports exports{{"setErrorClass", setErrorClass}, {"handleBytes", handleBytes}};

}  // namespace

Exports::Exports(std::initializer_list<Kernel> kernels) {
  registry().insert(registry().end(), kernels);
}

NAPI_MODULE(ginv, initialize)

}  // namespace ginv
