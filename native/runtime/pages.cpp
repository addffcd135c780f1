// Advice to the operating system on large arrays.
#include <sys/mman.h>

#include "binding/binding.h"

namespace ginv {
namespace {

// Faulting in 4 kB pages costs as much as a matrix product with an inner dimension of several
// hundred. Where Linux gives huge pages only on request, this asks before the first write.
Napi::Value preferHugePages(Args& args) {
  [[maybe_unused]] const auto array = args.doubles();
#ifdef MADV_HUGEPAGE
  constexpr uintptr_t page = uintptr_t{2} << 20;
  const uintptr_t first = (reinterpret_cast<uintptr_t>(array.begin()) + page - 1) / page * page;
  const uintptr_t last = reinterpret_cast<uintptr_t>(array.end()) / page * page;
  if (first < last) madvise(reinterpret_cast<void*>(first), last - first, MADV_HUGEPAGE);
#endif
  return args.none();
}

const Exports exports{{"preferHugePages", preferHugePages}};

}  // namespace
}  // namespace ginv
