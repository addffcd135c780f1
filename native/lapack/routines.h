// The routines of BLAS and LAPACK that the kernels call, with the argument names of their manuals.
// They are declared here because not every system ships lapack.h. Call them through fortran.h.
#pragma once

#include <cstddef>

#include "binding/scalar.h"

namespace ginv::routines {

// What a routine only reads. A plain pointer is written to.
using Char = const char*;
using Int = const int*;
using Real = const double*;
using Pair = const Complex*;
// Each Char has a hidden length, which comes after all the other arguments.
using Length = size_t;

extern "C" {

// BLAS
void daxpy_(Int n, Real alpha, Real x, Int incx, double* y, Int incy);
double ddot_(Int n, Real x, Int incx, Real y, Int incy);
double dnrm2_(Int n, Real x, Int incx);
void dgemv_(Char trans, Int m, Int n, Real alpha, Real A, Int lda, Real x, Int incx, Real beta,
            double* y, Int incy, Length);
void dsyr2_(Char uplo, Int n, Real alpha, Real x, Int incx, Real y, Int incy, double* A, Int lda,
            Length);
void zher2_(Char uplo, Int n, Pair alpha, Pair x, Int incx, Pair y, Int incy, Complex* A, Int lda,
            Length);
void dtpsv_(Char uplo, Char trans, Char diag, Int n, Real AP, double* x, Int incx, Length, Length,
            Length);
void dtrmv_(Char uplo, Char trans, Char diag, Int n, Real A, Int lda, double* x, Int incx, Length,
            Length, Length);
void ztrmv_(Char uplo, Char trans, Char diag, Int n, Pair A, Int lda, Complex* x, Int incx, Length,
            Length, Length);
void dtrsv_(Char uplo, Char trans, Char diag, Int n, Real A, Int lda, double* x, Int incx, Length,
            Length, Length);
void dgemm_(Char transa, Char transb, Int m, Int n, Int k, Real alpha, Real A, Int lda, Real B,
            Int ldb, Real beta, double* C, Int ldc, Length, Length);
void dsyrk_(Char uplo, Char trans, Int n, Int k, Real alpha, Real A, Int lda, Real beta, double* C,
            Int ldc, Length, Length);
void dtrsm_(Char side, Char uplo, Char transa, Char diag, Int m, Int n, Real alpha, Real A, Int lda,
            double* B, Int ldb, Length, Length, Length, Length);
void zgemv_(Char trans, Int m, Int n, Pair alpha, Pair A, Int lda, Pair x, Int incx, Pair beta,
            Complex* y, Int incy, Length);
void ztpsv_(Char uplo, Char trans, Char diag, Int n, Pair AP, Complex* x, Int incx, Length, Length,
            Length);
void ztrsv_(Char uplo, Char trans, Char diag, Int n, Pair A, Int lda, Complex* x, Int incx, Length,
            Length, Length);
void zgemm_(Char transa, Char transb, Int m, Int n, Int k, Pair alpha, Pair A, Int lda, Pair B,
            Int ldb, Pair beta, Complex* C, Int ldc, Length, Length);
void zherk_(Char uplo, Char trans, Int n, Int k, Real alpha, Pair A, Int lda, Real beta, Complex* C,
            Int ldc, Length, Length);
void ztrsm_(Char side, Char uplo, Char transa, Char diag, Int m, Int n, Pair alpha, Pair A, Int lda,
            Complex* B, Int ldb, Length, Length, Length, Length);

// LU, Cholesky and their condition numbers
void dgetrf_(Int m, Int n, double* A, Int lda, int* ipiv, int* info);
void zgetrf_(Int m, Int n, Complex* A, Int lda, int* ipiv, int* info);
void dgetrf2_(Int m, Int n, double* A, Int lda, int* ipiv, int* info);
void zgetrf2_(Int m, Int n, Complex* A, Int lda, int* ipiv, int* info);
void dgetri_(Int n, double* A, Int lda, Int ipiv, double* work, Int lwork, int* info);
void zgetri_(Int n, Complex* A, Int lda, Int ipiv, Complex* work, Int lwork, int* info);
void dgetrs_(Char trans, Int n, Int nrhs, Real A, Int lda, Int ipiv, double* B, Int ldb, int* info,
             Length);
void zgetrs_(Char trans, Int n, Int nrhs, Pair A, Int lda, Int ipiv, Complex* B, Int ldb, int* info,
             Length);
void dtrtri_(Char uplo, Char diag, Int n, double* A, Int lda, int* info, Length, Length);
void ztrtri_(Char uplo, Char diag, Int n, Complex* A, Int lda, int* info, Length, Length);
void dpotrf_(Char uplo, Int n, double* A, Int lda, int* info, Length);
void zpotrf_(Char uplo, Int n, Complex* A, Int lda, int* info, Length);
void dpstrf_(Char uplo, Int n, double* A, Int lda, int* piv, int* rank, Real tol, double* work,
             int* info, Length);
void zpstrf_(Char uplo, Int n, Complex* A, Int lda, int* piv, int* rank, Real tol, double* work,
             int* info, Length);
void dgecon_(Char norm, Int n, Real A, Int lda, Real anorm, double* rcond, double* work, int* iwork,
             int* info, Length);
void zgecon_(Char norm, Int n, Pair A, Int lda, Real anorm, double* rcond, Complex* work,
             double* rwork, int* info, Length);
void dpocon_(Char uplo, Int n, Real A, Int lda, Real anorm, double* rcond, double* work, int* iwork,
             int* info, Length);
void zpocon_(Char uplo, Int n, Pair A, Int lda, Real anorm, double* rcond, Complex* work,
             double* rwork, int* info, Length);
void dtrcon_(Char norm, Char uplo, Char diag, Int n, Real A, Int lda, double* rcond, double* work,
             int* iwork, int* info, Length, Length, Length);
void ztrcon_(Char norm, Char uplo, Char diag, Int n, Pair A, Int lda, double* rcond, Complex* work,
             double* rwork, int* info, Length, Length, Length);

// QR
void dgeqp3_(Int m, Int n, double* A, Int lda, int* jpvt, double* tau, double* work, Int lwork,
             int* info);
void zgeqp3_(Int m, Int n, Complex* A, Int lda, int* jpvt, Complex* tau, Complex* work, Int lwork,
             double* rwork, int* info);
void dgeqrt_(Int m, Int n, Int nb, double* A, Int lda, double* T, Int ldt, double* work, int* info);
void zgeqrt_(Int m, Int n, Int nb, Complex* A, Int lda, Complex* T, Int ldt, Complex* work,
             int* info);
void dgemqrt_(Char side, Char trans, Int m, Int n, Int k, Int nb, Real V, Int ldv, Real T, Int ldt,
              double* C, Int ldc, double* work, int* info, Length, Length);
void zgemqrt_(Char side, Char trans, Int m, Int n, Int k, Int nb, Pair V, Int ldv, Pair T, Int ldt,
              Complex* C, Int ldc, Complex* work, int* info, Length, Length);
void dlarft_(Char direct, Char storev, Int n, Int k, Real V, Int ldv, Real tau, double* T, Int ldt,
             Length, Length);
void zlarft_(Char direct, Char storev, Int n, Int k, Pair V, Int ldv, Pair tau, Complex* T, Int ldt,
             Length, Length);
void dtpqrt_(Int m, Int n, Int l, Int nb, double* A, Int lda, double* B, Int ldb, double* T,
             Int ldt, double* work, int* info);
void ztpqrt_(Int m, Int n, Int l, Int nb, Complex* A, Int lda, Complex* B, Int ldb, Complex* T,
             Int ldt, Complex* work, int* info);
void dtpmqrt_(Char side, Char trans, Int m, Int n, Int k, Int l, Int nb, Real V, Int ldv, Real T,
              Int ldt, double* A, Int lda, double* B, Int ldb, double* work, int* info, Length,
              Length);
void ztpmqrt_(Char side, Char trans, Int m, Int n, Int k, Int l, Int nb, Pair V, Int ldv, Pair T,
              Int ldt, Complex* A, Int lda, Complex* B, Int ldb, Complex* work, int* info, Length,
              Length);

// Singular values
void dgebrd_(Int m, Int n, double* A, Int lda, double* d, double* e, double* tauq, double* taup,
             double* work, Int lwork, int* info);
void zgebrd_(Int m, Int n, Complex* A, Int lda, double* d, double* e, Complex* tauq, Complex* taup,
             Complex* work, Int lwork, int* info);
void dbdsdc_(Char uplo, Char compq, Int n, double* d, double* e, double* U, Int ldu, double* VT,
             Int ldvt, double* q, int* iq, double* work, int* iwork, int* info, Length, Length);
void dbdsqr_(Char uplo, Int n, Int ncvt, Int nru, Int ncc, double* d, double* e, double* VT,
             Int ldvt, double* U, Int ldu, double* C, Int ldc, double* work, int* info, Length);
void dlalsd_(Char uplo, Int smlsiz, Int n, Int nrhs, double* d, double* e, double* B, Int ldb,
             Real rcond, int* rank, double* work, int* iwork, int* info, Length);
void dgesdd_(Char jobz, Int m, Int n, double* A, Int lda, double* s, double* U, Int ldu, double* VT,
             Int ldvt, double* work, Int lwork, int* iwork, int* info, Length);
void zgesdd_(Char jobz, Int m, Int n, Complex* A, Int lda, double* s, Complex* U, Int ldu,
             Complex* VT, Int ldvt, Complex* work, Int lwork, double* rwork, int* iwork, int* info,
             Length);
void dgesvd_(Char jobu, Char jobvt, Int m, Int n, double* A, Int lda, double* s, double* U, Int ldu,
             double* VT, Int ldvt, double* work, Int lwork, int* info, Length, Length);
void zgesvd_(Char jobu, Char jobvt, Int m, Int n, Complex* A, Int lda, double* s, Complex* U,
             Int ldu, Complex* VT, Int ldvt, Complex* work, Int lwork, double* rwork, int* info,
             Length, Length);

// Eigenvalues of general matrices and pencils
void dgeevx_(Char balanc, Char jobvl, Char jobvr, Char sense, Int n, double* A, Int lda, double* wr,
             double* wi, double* VL, Int ldvl, double* VR, Int ldvr, int* ilo, int* ihi,
             double* scale, double* abnrm, double* rconde, double* rcondv, double* work, Int lwork,
             int* iwork, int* info, Length, Length, Length, Length);
void zgeevx_(Char balanc, Char jobvl, Char jobvr, Char sense, Int n, Complex* A, Int lda,
             Complex* w, Complex* VL, Int ldvl, Complex* VR, Int ldvr, int* ilo, int* ihi,
             double* scale, double* abnrm, double* rconde, double* rcondv, Complex* work, Int lwork,
             double* rwork, int* info, Length, Length, Length, Length);
void dggev_(Char jobvl, Char jobvr, Int n, double* A, Int lda, double* B, Int ldb, double* alphar,
            double* alphai, double* beta, double* VL, Int ldvl, double* VR, Int ldvr, double* work,
            Int lwork, int* info, Length, Length);
void zggev_(Char jobvl, Char jobvr, Int n, Complex* A, Int lda, Complex* B, Int ldb, Complex* alpha,
            Complex* beta, Complex* VL, Int ldvl, Complex* VR, Int ldvr, Complex* work, Int lwork,
            double* rwork, int* info, Length, Length);

// Symmetric matrices
void dsyevd_(Char jobz, Char uplo, Int n, double* A, Int lda, double* w, double* work, Int lwork,
             int* iwork, Int liwork, int* info, Length, Length);
void zheevd_(Char jobz, Char uplo, Int n, Complex* A, Int lda, double* w, Complex* work, Int lwork,
             double* rwork, Int lrwork, int* iwork, Int liwork, int* info, Length, Length);
void dsytrd_(Char uplo, Int n, double* A, Int lda, double* d, double* e, double* tau, double* work,
             Int lwork, int* info, Length);
void zhetrd_(Char uplo, Int n, Complex* A, Int lda, double* d, double* e, Complex* tau,
             Complex* work, Int lwork, int* info, Length);
void dsytrf_aa_(Char uplo, Int n, double* A, Int lda, int* ipiv, double* work, Int lwork, int* info,
                Length);
void zhetrf_aa_(Char uplo, Int n, Complex* A, Int lda, int* ipiv, Complex* work, Int lwork,
                int* info, Length);
}

}  // namespace ginv::routines
