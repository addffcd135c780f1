// OpenBLAS's threads and buffers belong to the process. This decides who may use or change them.
#pragma once

#include <mutex>

namespace ginv {

// While one exists, the BLAS keeps its core and its threads. It may have to wait for its turn.
class BlasUse {
 public:
  BlasUse();
  ~BlasUse();
  BlasUse(const BlasUse&) = delete;
  BlasUse& operator=(const BlasUse&) = delete;
};

// While one exists, no other thread uses the BLAS. Waiting for that keeps new users out, so a
// stream of overlapping kernels cannot starve it.
class BlasAlone {
 public:
  BlasAlone();
  ~BlasAlone();

  // Under a limit on address space, keeps threads and callers to the buffers that can be had now.
  // False if there is not even one.
  bool secureBuffers(int cpus) const;

  // The threads of a call outside a pool. The user's choice holds inside one too.
  void setThreads(int threads, bool isUsersChoice) const;

 private:
  std::unique_lock<std::mutex> lock_;
};

// The threads that a call from this thread should get.
int blasThreads();

// The threads that OpenBLAS is set to now. Only steady during a BlasUse.
int blasThreadsInForce();

// A pool has a worker for each CPU, so while any has a job the BLAS keeps to one thread.
void setPoolJob(bool isRunning);

// Such as "OpenBLAS 0.3.21 DYNAMIC_ARCH Haswell MAX_THREADS=64".
const char* blasConfig();

}  // namespace ginv
