#include "runtime/blas-buffers.h"

#include <sys/mman.h>
#include <sys/resource.h>

#include <vector>

#include "runtime/symbols.h"

namespace ginv {
namespace {

// The largest that a usual build takes, and its padding.
constexpr size_t kBufferBytes = size_t{129} << 20;

bool hasRoomFor(size_t bytes) {
  void* trial = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return trial != MAP_FAILED && munmap(trial, bytes) == 0;
}

}  // namespace

bool isAddressSpaceLimited() {
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit;
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) return true;
  }
  return false;
}

int reserveBuffers(int wanted) {
  // Internal to OpenBLAS. Where a build hides them, a buffer is mapped when it is first needed.
  const auto take = findFunction<void*(int)>("blas_memory_alloc");
  const auto giveBack = findFunction<void(void*)>("blas_memory_free");
  std::vector<void*> taken;
  int count = 0;
  for (; count < wanted && hasRoomFor((1 + 3 * count) * kBufferBytes); count++) {
    if (take && giveBack) taken.push_back(take(0));
  }
  for (void* buffer : taken) giveBack(buffer);
  return count;
}

}  // namespace ginv
