// SuiteSparse has no limit on memory, and its forecasts are missing or far too high. But it copes
// with a failed allocation everywhere, so the limit is set in the allocator that it is given.
#pragma once

#include <SuiteSparse_config.h>

#include <cmath>
#include <new>
#include <utility>

#include "binding/binding.h"

#ifdef __APPLE__
#include <malloc/malloc.h>
#define malloc_usable_size malloc_size
#else
#include <malloc.h>
#endif

namespace ginv {

// While one exists, SuiteSparse gets no more than so many further bytes on this thread.
class MemoryLimit {
 public:
  explicit MemoryLimit(double bytes) : room_(bytes) { current = this; }
  ~MemoryLimit() { current = nullptr; }
  MemoryLimit(const MemoryLimit&) = delete;
  MemoryLimit& operator=(const MemoryLimit&) = delete;

  bool wasReached() const { return wasReached_; }

 private:
  // Puts a block of `bytes` from `take` in the place of `old`, which may be null.
  template <class Take>
  static void* exchange(void* old, double bytes, Take take) {
    if (!current) return take();
    const double room = current->room_ + malloc_usable_size(old);
    if (bytes > room) {
      current->wasReached_ = true;
      return nullptr;
    }
    void* block = take();
    if (block) current->room_ = room - malloc_usable_size(block);
    return block;
  }

  static void* allocate(size_t bytes) {
    return exchange(nullptr, bytes, [&] { return usualAllocate(bytes); });
  }
  static void* allocateZeros(size_t count, size_t size) {
    return exchange(nullptr, 1.0 * count * size, [&] { return usualAllocateZeros(count, size); });
  }
  static void* resize(void* block, size_t bytes) {
    return exchange(block, bytes, [&] { return usualResize(block, bytes); });
  }
  static void release(void* block) {
    if (current) current->room_ += malloc_usable_size(block);
    usualRelease(block);
  }

  // Runs as the addon loads, which is then never unloaded.
  static bool install() {
#if SUITESPARSE_MAIN_VERSION >= 7
    usualAllocate = SuiteSparse_config_malloc_func_get();
    usualAllocateZeros = SuiteSparse_config_calloc_func_get();
    usualResize = SuiteSparse_config_realloc_func_get();
    usualRelease = SuiteSparse_config_free_func_get();
    SuiteSparse_config_malloc_func_set(allocate);
    SuiteSparse_config_calloc_func_set(allocateZeros);
    SuiteSparse_config_realloc_func_set(resize);
    SuiteSparse_config_free_func_set(release);
#else
    usualAllocate = std::exchange(SuiteSparse_config.malloc_func, allocate);
    usualAllocateZeros = std::exchange(SuiteSparse_config.calloc_func, allocateZeros);
    usualResize = std::exchange(SuiteSparse_config.realloc_func, resize);
    usualRelease = std::exchange(SuiteSparse_config.free_func, release);
#endif
    return true;
  }

  double room_;
  bool wasReached_ = false;

  static inline thread_local MemoryLimit* current = nullptr;
  static inline void* (*usualAllocate)(size_t);
  static inline void* (*usualAllocateZeros)(size_t, size_t);
  static inline void* (*usualResize)(void*, size_t);
  static inline void (*usualRelease)(void*);
  static inline const bool isInstalled = install();
};

// The kernel with a first argument more, its limit in bytes. Gives nothing if that was too little.
template <Napi::Value (*kernel)(Args&)>
Napi::Value withinLimit(Args& args) {
  const MemoryLimit limit(args.number());
  try {
    return kernel(args);
  } catch (const std::bad_alloc&) {
    if (!limit.wasReached()) throw;
    return args.none();
  }
}

}  // namespace ginv
