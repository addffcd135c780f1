// What every kernel call needs from the process that it shares with other threads.
#pragma once

#include "runtime/blas-threads.h"

namespace ginv {

// Brackets one kernel. While any scope is open, the BLAS keeps its kernel and its threads, and
// CHOLMOD starts no threads beside them.
class KernelScope {
 public:
  KernelScope();
  ~KernelScope();
  KernelScope(const KernelScope&) = delete;
  KernelScope& operator=(const KernelScope&) = delete;

  // Throws if BLAS or LAPACK refused an argument in this scope: that routine did nothing.
  void checkArguments() const;

 private:
  const BlasUse use_;
  int callersOpenMpSetting_;
};

}  // namespace ginv
