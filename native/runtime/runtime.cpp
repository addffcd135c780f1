// The set-up that belongs to the process, and what brackets every kernel.
#include "runtime/runtime.h"

#include <SuiteSparse_config.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "binding/binding.h"
#include "runtime/blas-core.h"
#include "runtime/symbols.h"

extern "C" {
char* openblas_get_corename();
int openblas_get_parallel();
int openblas_get_num_threads();
}

namespace ginv {
namespace {

thread_local char refusal[64] = "";

// The OpenMP setting that a kernel runs under. It is per thread, and is put back for other addons.
struct OpenMp {
  // An OpenBLAS built on OpenMP shares one pool with CHOLMOD and takes its size from the caller.
  // Beside any other, CHOLMOD's four threads only copy and scatter while they crowd out the BLAS's,
  // and as it asks for them by number, the one way to refuse is to allow no parallel region.
  const bool runsBlas = openblas_get_parallel() == 2;
  int (*const get)() = findFunction<int()>(runsBlas ? "omp_get_max_threads"
                                                    : "omp_get_max_active_levels");
  void (*const set)(int) = findFunction<void(int)>(runsBlas ? "omp_set_num_threads"
                                                            : "omp_set_max_active_levels");

  int enter() const {
    if (!get || !set) return 0;
    const int previous = get();
    set(runsBlas ? blasThreadsInForce() : 0);
    return previous;
  }

  void leave(int previous) const {
    if (get && set) set(previous);
  }
};

const OpenMp openMp;

// OpenBLAS's own choice, from its environment and the CPUs that it counted.
const int threadsAtLoad = openblas_get_num_threads();

// The compiler's tests include whether the operating system saves the wider registers.
Napi::Value cpuFeatures(Args& args) {
  auto cpu = Napi::Object::New(args.env());
#if defined(__x86_64__)
  cpu["intel"] = bool(__builtin_cpu_is("intel"));
  cpu["avx2"] = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  cpu["avx512"] = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512cd") &&
                  __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
                  __builtin_cpu_supports("avx512vl");
#else
  for (const char* feature : {"intel", "avx2", "avx512"}) cpu[feature] = false;
#endif
  return cpu;
}

// The environment is read here because a Worker's `process.env` is only a copy.
Napi::Value configure(Args& args) {
  const int cpus = args.count();
  require(cpus > 0, "at least one CPU");
  const std::string core = args.text();
  // Not `call_once`: those who wait in it are inside a kernel, so the first would never be alone.
  static std::atomic<bool> isDone = false;
  const auto hadRoom = [&](bool value) { return Napi::Boolean::New(args.env(), value); };
  if (isDone) return hadRoom(true);
  const BlasAlone alone;
  if (isDone) return hadRoom(true);
  if (!alone.secureBuffers(cpus)) return hadRoom(false);
  const char* wanted = std::getenv("OPENBLAS_NUM_THREADS");
  const bool isUsersChoice = wanted && std::atoi(wanted) >= 1;
  alone.setThreads(isUsersChoice ? threadsAtLoad : std::min(threadsAtLoad, cpus), isUsersChoice);
  if (!core.empty()) switchCore(core);
  isDone = true;
  return hadRoom(true);
}

Napi::Value setThreads(Args& args) {
  const int threads = args.count();
  require(threads > 0, "at least one thread");
  BlasAlone().setThreads(threads, true);
  return args.none();
}

Napi::Value markPoolJob(Args& args) {
  setPoolJob(args.flag());
  return args.none();
}

Napi::Value runtimeInfo(Args& args) {
  const std::string config = blasConfig();
  int version[3];
  SuiteSparse_version(version);
  auto info = Napi::Object::New(args.env());
  info["blas"] = config.substr(0, config.find(' ', sizeof "OpenBLAS"));
  info["blasCore"] = openblas_get_corename();
  info["threads"] = blasThreads();
  info["suiteSparse"] = std::to_string(version[0]) + '.' + std::to_string(version[1]) + '.' +
                        std::to_string(version[2]);
  return info;
}

Napi::Value checkCore(Args& args) { return Napi::Boolean::New(args.env(), coreIsSound()); }

const Exports exports{{"cpuFeatures", cpuFeatures}, {"configure", configure},
                      {"setThreads", setThreads},   {"markPoolJob", markPoolJob},
                      {"runtimeInfo", runtimeInfo}, {"coreIsSound", checkCore}};

}  // namespace

KernelScope::KernelScope() {
  refusal[0] = '\0';
  callersOpenMpSetting_ = openMp.enter();
}

KernelScope::~KernelScope() { openMp.leave(callersOpenMpSetting_); }

void KernelScope::checkArguments() const { require(refusal[0] == '\0', refusal); }

// Takes the place of the handler that prints or exits. On ELF systems the addon's symbols come
// before those of the libraries that it brings in.
extern "C" __attribute__((visibility("default"))) void xerbla_(const char* routine,
                                                               const int* argument, int length) {
  while (length > 0 && (routine[length - 1] == ' ' || routine[length - 1] == '\0')) length--;
  std::snprintf(refusal, sizeof refusal, "a valid argument %d for %.*s", *argument, length,
                routine);
}

}  // namespace ginv
