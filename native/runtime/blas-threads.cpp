#include "runtime/blas-threads.h"

#include <pthread.h>

#include <algorithm>
#include <condition_variable>
#include <cstdlib>
#include <cstring>
#include <string>

#include "runtime/blas-buffers.h"

extern "C" {
char* openblas_get_config();
int openblas_get_num_threads();
void openblas_set_num_threads(int threads);
}

namespace ginv {
namespace {

// OpenBLAS sizes its table of work buffers so. Past its end it prints, and some versions crash.
int bufferCount() {
  const char* most = std::strstr(blasConfig(), "MAX_THREADS=");
  return std::max(50, most ? 2 * std::atoi(std::strchr(most, '=') + 1) : 0);
}

// All guarded by the mutex. OpenBLAS has read its environment by the time the addon loads.
std::mutex mutex;
std::condition_variable changed;
int inForce = openblas_get_num_threads();
int usual = inForce;
int started = inForce;  // Each thread that OpenBLAS has started keeps a buffer.
int buffers = bufferCount();
bool isFixed = false;
int users = 0;
int poolUsers = 0;
int waitingToBeAlone = 0;
int poolJobs = 0;

thread_local int depth = 0;  // More than one if reading an argument calls back into the addon.
thread_local bool isPoolThread = false;

int wanted() { return !isFixed && (isPoolThread || poolJobs > 0) ? 1 : usual; }

void apply(int threads) {
  openblas_set_num_threads(std::min(threads, buffers - 1));
  inForce = openblas_get_num_threads();  // It has a limit of its own.
  started = std::max(started, inForce);
}

void countUser(int change) {
  users += change;
  if (isPoolThread) poolUsers += change;
}

// The threads change only when nobody is in a kernel. A pool never waits for another's kernel to
// bring that about, but its workers take turns until it comes, or they might overlap for ever.
bool mayEnter() {
  const bool isAnothersTurn = isPoolThread && poolUsers > 0 && inForce != wanted();
  return waitingToBeAlone == 0 && users < std::max(1, buffers - started) && !isAnothersTurn;
}

// A caller inside a kernel steps out meanwhile, or it would wait for itself.
void waitUntilAlone(std::unique_lock<std::mutex>& lock) {
  if (depth > 0) countUser(-1);
  waitingToBeAlone++;
  changed.notify_all();
  changed.wait(lock, [] { return users == 0; });
  waitingToBeAlone--;
  if (depth > 0) countUser(1);
}

// OpenBLAS joins its threads before a fork, and waits for ever if they have work. This runs before
// its handler, being registered later. With one thread in force they are idle, and nobody need
// wait.
void beforeFork() {
  std::unique_lock lock(mutex);
  if (inForce > 1) waitUntilAlone(lock);
  lock.release();
}

void afterFork() {
  mutex.unlock();
  changed.notify_all();
}

[[maybe_unused]] const int forkGuard = pthread_atfork(beforeFork, afterFork, nullptr);

// A worker that is ended in the middle of a job gives its place back as its thread exits.
thread_local struct PoolJob {
  bool isRunning = false;
  ~PoolJob() {
    const std::lock_guard lock(mutex);
    poolJobs -= isRunning;
  }
} poolJob;

}  // namespace

BlasUse::BlasUse() {
  if (depth++ > 0) return;
  std::unique_lock lock(mutex);
  changed.wait(lock, mayEnter);
  if (users == 0 && inForce != wanted()) apply(wanted());
  countUser(1);
}

BlasUse::~BlasUse() {
  if (--depth > 0) return;
  const std::lock_guard lock(mutex);
  countUser(-1);
  changed.notify_all();
}

BlasAlone::BlasAlone() : lock_(mutex) { waitUntilAlone(lock_); }

BlasAlone::~BlasAlone() { changed.notify_all(); }

bool BlasAlone::secureBuffers(int cpus) const {
  if (!isAddressSpaceLimited()) return true;
  // One for each caller of a pool, and for each thread that is yet to start.
  const int reserved = reserveBuffers(std::min(2 * cpus, buffers - started));
  if (reserved > 0) buffers = started + reserved;
  return reserved > 0;
}

void BlasAlone::setThreads(int threads, bool isUsersChoice) const {
  if (isFixed && !isUsersChoice) return;
  apply(threads);
  usual = inForce;
  isFixed = isUsersChoice;
}

int blasThreads() {
  const std::lock_guard lock(mutex);
  return wanted();
}

int blasThreadsInForce() { return inForce; }

void setPoolJob(bool isRunning) {
  const std::lock_guard lock(mutex);
  if (depth > 0 && !isPoolThread) poolUsers++;
  isPoolThread = true;
  poolJobs += isRunning - poolJob.isRunning;
  poolJob.isRunning = isRunning;
}

const char* blasConfig() {
  // Read once, as OpenBLAS builds it in a static buffer.
  static const std::string config = openblas_get_config();
  return config.c_str();
}

}  // namespace ginv
