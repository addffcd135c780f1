// OpenBLAS's zgemv for x86 reads one entry past the end of x, at least in version 0.3.21. Where
// LAPACK passes a row as x, that lies up to a whole column past the matrix, and may not be mapped.
// Its ztrsv and ztrmv call it on the end of their vector.
#pragma once

#include "lapack/fortran.h"

namespace ginv {

// Stands for a block while it lives: a real one itself, a complex one as a copy with room after it.
template <class T>
class WithSpareColumn {
 public:
  explicit WithSpareColumn(const DenseOf<T>& given)
      : given_(given),
        copy_(isComplex<T> ? (given.cols + size_t{1}) * std::max(given.rows, 1) : 0),
        block_(isComplex<T>
                   ? DenseOf<T>{copy_.data(), given.rows, given.cols, std::max(given.rows, 1)}
                   : given) {
    move(given_, block_);
  }
  ~WithSpareColumn() { move(block_, given_); }

  const DenseOf<T>& block() const { return block_; }

 private:
  static void move(const DenseOf<T>& from, const DenseOf<T>& to) {
    if (from.data == to.data) return;
    for (int j = 0; j < from.cols; j++) std::copy_n(from.column(j), from.rows, to.column(j));
  }

  const DenseOf<T> given_;
  std::vector<T> copy_;
  const DenseOf<T> block_;
};

// Stands for a vector that is only read, in the same way.
template <class T>
class WithSpareEntry {
 public:
  WithSpareEntry(const T* given, size_t size) : given_(given), copy_(isComplex<T> ? size + 1 : 0) {
    if (isComplex<T>) std::copy_n(given, size, copy_.data());
  }

  const T* data() const { return isComplex<T> ? copy_.data() : given_; }

 private:
  const T* const given_;
  std::vector<T> copy_;
};

// The same room, for the matrices that a routine on A keeps in its workspace.
template <class T>
size_t spareEntries(const DenseOf<T>& A) {
  return isComplex<T> ? std::max(A.rows, A.cols) : 0;
}

}  // namespace ginv
