// Functions that only some builds of the linked libraries have.
#pragma once

#include <dlfcn.h>

#include <string>

namespace ginv {

// The addon, with the libraries it is linked with. Opening it so also keeps them loaded for good:
// Node unloads a Worker's addons when it ends, which would take the code from under their threads.
inline void* ownLibraries() {
  static void* const handle = [] {
    Dl_info addon;
    dladdr(reinterpret_cast<void*>(&ownLibraries), &addon);
    return dlopen(addon.dli_fname, RTLD_LAZY | RTLD_NODELETE);
  }();
  return handle;
}

// Null if there is no such function. A release prefixes the symbols of its libraries.
template <class Signature>
Signature* findFunction(const char* name) {
  void* const bundled = dlsym(ownLibraries(), (std::string("ginv_") + name).c_str());
  return reinterpret_cast<Signature*>(bundled ? bundled : dlsym(ownLibraries(), name));
}

}  // namespace ginv
