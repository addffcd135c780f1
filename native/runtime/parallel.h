// Threads for the kernels that do without the BLAS. They are as many as the BLAS may have, and live
// only as long as the call.
#pragma once

#include <algorithm>
#include <atomic>
#include <system_error>
#include <thread>
#include <vector>

#include "runtime/blas-threads.h"

namespace ginv {

inline int threadsFor(size_t tasks) {
  return static_cast<int>(std::clamp<size_t>(tasks, 1, blasThreadsInForce()));
}

// Runs work(task, thread) for every task, each on whichever thread is free. `work` must not throw.
template <class Work>
void inParallel(size_t tasks, int threads, const Work& work) {
  std::atomic<size_t> next = 0;
  const auto serve = [&](int thread) {
    for (size_t task; (task = next++) < tasks;) work(task, thread);
  };
  std::vector<std::thread> helpers;
  helpers.reserve(threads - 1);
  try {
    for (int thread = 1; thread < threads; thread++) helpers.emplace_back(serve, thread);
  } catch (const std::exception&) {
    // The system has no more threads to give, so fewer do the work.
  }
  serve(0);
  for (auto& helper : helpers) helper.join();
}

}  // namespace ginv
