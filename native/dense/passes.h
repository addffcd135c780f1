// Passes over a large block, which one core cannot make at the speed of memory.
#pragma once

#include "runtime/parallel.h"

namespace ginv {

// A thread repays its start once it has some 4 MB to read.
inline int threadsForPass(size_t rows, size_t cols) { return threadsFor(rows * cols >> 19); }

// Runs work(j, thread) for each of `cols` columns. `work` must not throw.
template <class Work>
void forColumns(int cols, int threads, const Work& work) {
  if (threads == 1) {
    for (int j = 0; j < cols; j++) work(j, 0);
    return;
  }
  // Long runs keep threads off each other's pages, and several each make up for a late start.
  const size_t runs = 4 * static_cast<size_t>(threads);
  inParallel(runs, threads, [&](size_t run, int thread) {
    const int last = static_cast<int>(cols * (run + 1) / runs);
    for (int j = static_cast<int>(cols * run / runs); j < last; j++) work(j, thread);
  });
}

}  // namespace ginv
