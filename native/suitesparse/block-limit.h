// UMFPACK has no limit on memory, and its forecast can be a hundred times too high. But it works in
// one growing block, and makes do with what it is given, so a limit on the size of a block serves.
#pragma once

#include <SuiteSparse_config.h>

#include <cmath>
#include <utility>

namespace ginv {

// While one exists, SuiteSparse gets no larger block on this thread.
class BlockLimit {
 public:
  explicit BlockLimit(double bytes) { mostBytes = bytes; }
  ~BlockLimit() { mostBytes = INFINITY; }

 private:
  static void* allocate(size_t bytes) { return bytes > mostBytes ? nullptr : usualAllocate(bytes); }
  static void* resize(void* block, size_t bytes) {
    return bytes > mostBytes ? nullptr : usualResize(block, bytes);
  }

  // Runs as the addon loads, which is then never unloaded.
  static bool install() {
#if SUITESPARSE_MAIN_VERSION >= 7
    usualAllocate = SuiteSparse_config_malloc_func_get();
    usualResize = SuiteSparse_config_realloc_func_get();
    SuiteSparse_config_malloc_func_set(allocate);
    SuiteSparse_config_realloc_func_set(resize);
#else
    usualAllocate = std::exchange(SuiteSparse_config.malloc_func, allocate);
    usualResize = std::exchange(SuiteSparse_config.realloc_func, resize);
#endif
    return true;
  }

  static inline thread_local double mostBytes = INFINITY;
  static inline void* (*usualAllocate)(size_t);
  static inline void* (*usualResize)(void*, size_t);
  static inline const bool isInstalled = install();
};

}  // namespace ginv
