// Included first by a file whose products may be fused with their sums, which the build forbids
// elsewhere for the sake of doubled precision.
#pragma once

#include <cstdlib>  // Defines __GLIBC__.

#if defined(__clang__)
#pragma clang fp contract(fast)
#else
#pragma GCC optimize("fp-contract=fast")
#endif

// Inlines all that a function calls, and compiles it also for AVX with FMA, chosen at load time.
// Such a function must not throw. Vectors pass only between what is inlined, so the build
// silences the warnings about their calling convention.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define GINV_FUSED __attribute__((flatten, target_clones("fma", "default")))
#else
#define GINV_FUSED __attribute__((flatten))
#endif
