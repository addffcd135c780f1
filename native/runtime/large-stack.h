#pragma once

#include <pthread.h>

#include <exception>
#include <new>

#include "runtime/blas-threads.h"

namespace ginv {

// OpenBLAS's threaded LU, Cholesky and inverse recurse with large frames: over 4 MB at n = 400,
// more than a Worker has. Large ones therefore run on a thread with a stack of their own.
template <class Task>
int withLargeStack(int order, Task task) {
  if (order < 64 || blasThreadsInForce() == 1) return task();
  struct Job {
    Task& task;
    int result;
    std::exception_ptr failure;
  } job{task, 0, nullptr};
  const auto run = [](void* address) -> void* {
    auto& job = *static_cast<Job*>(address);
    try {
      job.result = job.task();
    } catch (...) {
      job.failure = std::current_exception();
    }
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, size_t{32} << 20);
  pthread_t thread;
  const bool started = pthread_create(&thread, &attributes, run, &job) == 0;
  pthread_attr_destroy(&attributes);
  if (!started) throw std::bad_alloc();
  pthread_join(thread, nullptr);
  if (job.failure) std::rethrow_exception(job.failure);
  return job.result;
}

}  // namespace ginv
