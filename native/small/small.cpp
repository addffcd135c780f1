// Small least-squares problems and pseudoinverses, any number of one shape in one call.
#include "dense/fused.h"
// The order matters: what follows may fuse its products.
#include <memory>

#include "binding/binding.h"
#include "runtime/parallel.h"
#include "small/member.h"

namespace ginv {
namespace {

template <class T>
struct Stack {
  SmallShape shape;
  ToleranceRule rule;
  const T *A, *B;
  T* X;
  Findings* findings;
};

template <class T>
GINV_FUSED void solveMembers(const Stack<T>& stack, size_t first, size_t end, double* work) {
  const SmallShape& shape = stack.shape;
  for (size_t k = first; k < end; k++) {
    solveMember(shape, stack.rule, stack.A + k * shape.rows * shape.cols,
                stack.B + k * shape.sizeOfB(), stack.X + k * shape.sizeOfX(), Arena(work),
                stack.findings[k]);
  }
}

template <class T>
Napi::Value solveSmall(Args& args) {
  const size_t count = args.count();
  const SmallShape shape{args.count(), args.count(), args.count()};
  const double entries = double(shape.rows) * shape.cols;
  require(
      entries > 0 && double(shape.longer()) * (shape.shorter() + shape.rightHandSides) < 1 << 22,
      "a small matrix");
  const ToleranceRule rule{args.number(), args.number(), args.number(), args.number()};
  constexpr size_t fields = sizeof(Findings) / sizeof(double);
  const Stack<T> stack{shape,
                       rule,
                       args.entries<T>(count * shape.rows * shape.cols).data,
                       args.entries<T>(count * shape.sizeOfB()).data,
                       args.entries<T>(count * shape.sizeOfX()).data,
                       reinterpret_cast<Findings*>(args.doubles(count * fields).data)};

  // A task is some 100 µs of work, which is worth the start of a thread.
  const size_t perTask = 1 + 4e5 / (1000 + widthOf<T> * entries * (20 + shape.shorter()));
  const size_t tasks = (count + perTask - 1) / perTask, size = shape.workspace<T>();
  const int threads = threadsFor(tasks);
  const std::unique_ptr<double[]> work(new double[threads * size]);
  inParallel(tasks, threads, [&](size_t task, int thread) {
    solveMembers(stack, task * perTask, std::min(count, (task + 1) * perTask),
                 &work[thread * size]);
  });
  return args.none();
}

const Exports exports{{"solveSmall", solveSmall<double>, solveSmall<Complex>}};

}  // namespace
}  // namespace ginv
