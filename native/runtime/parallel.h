// Threads for the kernels that do without the BLAS: as many as it may have, and its own where it
// lends them. Those spin for a while after each routine, so others beside them would find no free
// core.
#pragma once

#include <algorithm>
#include <atomic>
#include <system_error>
#include <thread>
#include <vector>

#include "runtime/blas-threads.h"
#include "runtime/symbols.h"

namespace ginv {

inline int threadsFor(size_t tasks) {
  return static_cast<int>(std::clamp<size_t>(tasks, 1, blasThreadsInForce()));
}

// Runs work(task, thread) for every task, each on whichever thread is free. `work` must not throw,
// nor call the BLAS.
template <class Work>
void inParallel(size_t tasks, int threads, const Work& work) {
  std::atomic<size_t> next = 0;
  const auto serve = [&](int thread) {
    for (size_t task; (task = next++) < tasks;) work(task, thread);
  };
  if (threads == 1) return serve(0);

  // OpenBLAS on POSIX threads calls a function for each of an array of arguments.
  static const auto lend = findFunction<int(int, void (*)(void*), void*, int)>("gotoblas_pthread");
  if (lend) {
    using Seat = std::pair<decltype(&serve), int>;
    std::vector<Seat> seats;
    for (int thread = 0; thread < threads; thread++) seats.emplace_back(&serve, thread);
    const auto sit = [](void* given) {
      const Seat& seat = *static_cast<Seat*>(given);
      (*seat.first)(seat.second);
    };
    lend(threads, sit, seats.data(), sizeof(Seat));
    return;
  }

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
