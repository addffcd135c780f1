// OpenBLAS's choice of kernels for the CPU, which it calls a core.
#pragma once

#include <string>

namespace ginv {

// Moves to the named core, unless that core computes wrongly. No thread may be in the BLAS.
void switchCore(const std::string& core);

// Whether the core in use gets a set of products and solves exactly right.
bool coreIsSound();

}  // namespace ginv
