// Ownership of SuiteSparse's objects, through the 64-bit interface that SPQR needs.
#pragma once

#include <cholmod.h>

#include "binding/binding.h"

namespace ginv {

using Long = SuiteSparse_long;

template <class T>
constexpr int xtypeOf = isComplex<T> ? CHOLMOD_COMPLEX : CHOLMOD_REAL;

// The settings and workspace of one call. Nothing is shared between threads.
struct Common : cholmod_common {
  Common() {
    cholmod_l_start(this);
    print = 0;
  }
  ~Common() { cholmod_l_finish(this); }
  Common(const Common&) = delete;
  Common& operator=(const Common&) = delete;

  void check() const {
    if (status == CHOLMOD_OUT_OF_MEMORY || status == CHOLMOD_TOO_LARGE) throw std::bad_alloc();
    require(status >= CHOLMOD_OK, "a matrix that SuiteSparse accepts");
  }
};

// Frees what SuiteSparse allocated, however the call ends.
template <class T, int (*release)(T**, cholmod_common*)>
struct Owned {
  explicit Owned(Common& common, T* pointer = nullptr) : common(common), pointer(pointer) {}
  ~Owned() { reset(); }
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;

  T* operator->() const { return pointer; }
  void reset() { release(&pointer, &common); }

  Common& common;
  T* pointer;
};

using OwnedSparse = Owned<cholmod_sparse, cholmod_l_free_sparse>;
using OwnedDense = Owned<cholmod_dense, cholmod_l_free_dense>;

// A as SuiteSparse sees it: the indices widened and checked, the values borrowed.
class SparseView {
 public:
  template <class T>
  explicit SparseView(const SparseOf<T>& A)
      : colPtr_(A.colPtr, A.colPtr + A.cols + 1), rowIndex_(std::max(A.nnz(), 1)) {
    for (int j = 0; j < A.cols; j++) {
      for (int p = A.colPtr[j]; p < A.colPtr[j + 1]; p++) {
        rowIndex_[p] = A.row(p);
        require(p == A.colPtr[j] || rowIndex_[p] > rowIndex_[p - 1], "rising rows in each column");
      }
    }
    header_.nrow = A.rows;
    header_.ncol = A.cols;
    header_.nzmax = rowIndex_.size();
    header_.p = colPtr_.data();
    header_.i = rowIndex_.data();
    header_.x = A.nnz() > 0 ? const_cast<double*>(doublesOf(A.values)) : noValue_;
    header_.itype = CHOLMOD_LONG;
    header_.xtype = xtypeOf<T>;
    header_.dtype = CHOLMOD_DOUBLE;
    header_.sorted = header_.packed = true;
  }
  SparseView(const SparseView&) = delete;
  SparseView& operator=(const SparseView&) = delete;

  cholmod_sparse* get() { return &header_; }

 private:
  std::vector<Long> colPtr_, rowIndex_;
  double noValue_[2] = {};
  cholmod_sparse header_{};
};

// The first `rows` rows must hold all of the packed matrix A.
template <class T>
Napi::Object toCompressedColumns(Napi::Env env, size_t rows, const cholmod_sparse& A) {
  return toCompressedColumns(env, rows, A.ncol, static_cast<const Long*>(A.p),
                             static_cast<const Long*>(A.i), static_cast<const T*>(A.x));
}

}  // namespace ginv
