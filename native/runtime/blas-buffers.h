// Each thread in OpenBLAS needs a work buffer, and one that cannot map it tries again for ever.
#pragma once

namespace ginv {

// Whether `ulimit -v` or `ulimit -d` is set, so that a mapping may fail with memory to spare.
bool isAddressSpaceLimited();

// Has OpenBLAS map up to `wanted` buffers now, which it then keeps. Returns how many: the first if
// it fits, and the others while they leave most of the room to the data. The BLAS must be idle.
int reserveBuffers(int wanted);

}  // namespace ginv
