// The entries for `ginv`; see laws.ts.
import assert from 'node:assert';
import * as ginv from '../../lib';
import { embed, unembed } from '../support/complex';
import { build, column, minus, norm, product, transposed } from '../support/plain';
import * as is from './answers';
import { at, scaledBy } from './problems';

const { ComplexMatrix, ComplexSparseMatrix, Matrix, SparseMatrix } = ginv;
const onProgress = () => {};
const general = (p) => ({ method: p.pick('auto', 'auto', 'svd', 'cod'), onProgress });
const semidefinite = (p) => ({
  method: p.pick('auto', 'cholesky', 'aasen', 'tridiagonal'),
  onProgress,
});
const regular = (p) => ({ method: p.pick('qr', 'lu'), onProgress });

const complex = (entries) => [entries].flat().map((entry) => ({ ...entry, width: 2 }));
const ofBothScalars = (entries) => [entries, complex(entries)].flat();

/** One entry for each family of methods. */
const direct = (args, check) =>
  ofBothScalars(
    Object.entries({ any: general, semidefinite, regular }).map(([kind, options]) => ({
      kind,
      args: (p) => args(p, { tol: undefined, ...options(p) }),
      check,
    })),
  );

export function checkLstsq({ x, rank, residualNorm }, p) {
  is.isSolution(x, p);
  assert.equal(p.width * rank, p.truth.rank);
  is.near(
    Math.sqrt(p.width) * residualNorm,
    norm(minus(p.b0, product(p.A0, p.x0))),
    p.eb,
    norm(p.b0),
  );
}

const operatorOf = (A) => ({
  rows: A.rows,
  cols: A.cols,
  apply: (x) => product(A, column(x)).data,
  applyTranspose: (y) => product(transposed(A), column(y)).data,
});

const complexOperatorOf = (A) => ({
  rows: A.rows,
  cols: A.cols,
  complex: true,
  apply: (x) => unembed(product(embed(A), embed(x))),
  applyAdjoint: (y) => unembed(product(transposed(embed(A)), embed(y))),
});

/** These problems are small and well conditioned, so only rounding may stop a solver short. */
function checkIteration({ x, status }, p) {
  assert(['converged', 'stagnated'].includes(status), status);
  is.fitsBest(x, p);
}

function krylov(kind = 'any', more = {}) {
  const options = {
    tol: 1e-11,
    maxIterations: 500,
    x0: undefined,
    preconditioner: undefined,
    onProgress,
    ...more,
  };
  return [
    ...ofBothScalars({ kind, args: (p) => [p.A, p.b, options], check: checkIteration }),
    // A caller's own products lose their digits among the subnormal numbers.
    ...ofBothScalars({
      kind,
      args: (p) => [
        p.eA < -1000 ? p.A : (p.A.scalar ? complexOperatorOf : operatorOf)(p.A),
        p.b,
        options,
      ],
      check: checkIteration,
    }),
  ];
}

const preconditioner = (options, more = {}) =>
  ofBothScalars({
    ...more,
    args: (p) => [p.A, ...(options ? [options(p)] : [])],
    check(B, p) {
      const result = ginv.baGmres(p.A, p.b, { preconditioner: B, tol: 1e-11 });
      // For a wide A, B may weight the rows. That leads to another solution if they are dependent.
      const mayMiss = p.m < p.n && p.truth.rank < p.m;
      if (!mayMiss || result.status === 'converged') checkIteration(result, p);
    },
  });

/** A box, with rows that x = 0 satisfies: there is always an optimum. */
export function boxedLp(p) {
  const filled = (length, value) => new Float64Array(length).fill(value);
  const c = Float64Array.from({ length: p.n }, () => p.pick(-2, 0, 1));
  p.c = c;
  return { c, A: p.A0, rowUpper: filled(p.m, 1), lower: filled(p.n, -1), upper: filled(p.n, 2) };
}

/** x is feasible, and as good as the bound that the multipliers y ≤ 0 of the rows prove. */
export function checkOptimum(x, y, p) {
  assert(product(p.A0, column(x)).data.every((row) => row <= 1 + 1e-5));
  assert(
    x.every((value) => value >= -1 - 1e-6 && value <= 2 + 1e-6) &&
      y.every((value) => value <= 1e-6),
  );
  const reduced = minus(column(p.c), product(transposed(p.A0), column(y))).data;
  const bound = [...y, ...reduced.map((d) => Math.min(-d, 2 * d))].reduce(
    (sum, term) => sum + term,
    0,
  );
  is.near(is.chain(transposed(column(p.c)), x), bound, 0, 1 + p.n, 1e-4);
}

/** x ≥ 0, the gradient is nowhere negative, and it is zero where x is not. */
export function checkNonnegative(x, p) {
  if (Math.abs(p.eb - p.eA) > 1000) return;
  const X = scaledBy(is.dense(x), p.eA - p.eb);
  const g = product(transposed(p.A0), minus(product(p.A0, X), p.b0)).data;
  const slack = 1e-9 * norm(p.A0) * (norm(p.b0) + norm(p.A0) * norm(X));
  assert(X.data.every((value, j) => value >= 0 && (value ? Math.abs(g[j]) : -g[j]) <= slack));
}

/** Points on the line y = (2 + 3x)·2^eb. */
export function pointsOnLine(p) {
  const x = Float64Array.from({ length: p.m + 2 }, (_, k) => k);
  return [x, scaledBy(column(x.map((value) => 2 + 3 * value)), p.eb).data];
}

const needsColumns = (p) => (p.m === 0 || p.n === 0 ? ['ERR_SHAPE'] : []);
const triplets = (A) => [
  Int32Array.from(A.data, (_, k) => k % A.rows),
  Int32Array.from(A.data, (_, k) => k / A.rows),
  A.data,
];
const isA = (got, p) => is.equal(got, p.A);
const transposing = { args: (p) => [p.A], check: (T, p) => is.equal(T, transposed(is.dense(p.A))) };
const part = (Z, k) => build(Z.rows, Z.cols, (i, j) => Z.data[2 * (i + j * Z.rows) + k]);

export const numericalCalls = {
  fit: {
    args(p) {
      const columns = Array.from({ length: p.n }, (_, j) => [`x${j}`, p.A.column(j)]);
      const options = { target: 'y', intercept: false, weights: undefined, onProgress };
      return [{ ...Object.fromEntries(columns), y: p.b }, options];
    },
    check({ terms, rank, fitted }, p) {
      assert.equal(rank, p.truth.rank);
      is.isSolution(
        Float64Array.from(terms, ({ estimate }) => estimate),
        p,
      );
      is.near(fitted, product(p.A0, p.x0), p.eb, norm(p.b0));
    },
    refuses: needsColumns,
  },
  Matrix: [
    {
      call: (...args) => new Matrix(...args),
      args: (p) => [p.m, p.n, p.A.data],
      check: isA,
      shares: true,
    },
    { call: Matrix.from, args: (p) => [p.A], check: isA },
    { call: Matrix.fromRowMajor, args: (p) => [p.m, p.n, transposed(p.A).data], check: isA },
    {
      call: Matrix.identity,
      args: (p) => [p.m, p.n],
      check: (I, p) =>
        is.equal(
          I,
          build(p.m, p.n, (i, j) => +(i === j)),
        ),
    },
  ],
  SparseMatrix: [
    {
      call: (...args) => new SparseMatrix(...args),
      args: (p) => Object.values(SparseMatrix.from(p.A)),
      check: isA,
      shares: true,
    },
    { call: SparseMatrix.from, args: (p) => [p.A], check: isA },
    { call: SparseMatrix.fromTriplets, args: (p) => [p.m, p.n, ...triplets(p.A)], check: isA },
  ],
  ComplexMatrix: complex([
    {
      call: (...args) => new ComplexMatrix(...args),
      args: ({ A }) => [A.rows, A.cols, A.data],
      check: isA,
      shares: true,
    },
    { call: ComplexMatrix.from, args: (p) => [p.A], check: isA },
    { call: ComplexMatrix.fromParts, args: (p) => [part(p.A, 0), part(p.A, 1)], check: isA },
  ]),
  ComplexSparseMatrix: complex([
    {
      call: (...args) => new ComplexSparseMatrix(...args),
      args(p) {
        const { rows, cols, colPtr, rowIndex, values } = ComplexSparseMatrix.from(p.A);
        return [rows, cols, colPtr, rowIndex, values];
      },
      check: isA,
      shares: true,
    },
    { call: ComplexSparseMatrix.from, args: (p) => [p.A], check: isA },
    {
      call: ComplexSparseMatrix.fromTriplets,
      args: ({ A }) => [A.rows, A.cols, ...triplets(part(A, 0)).slice(0, 2), A.data],
      check: isA,
    },
  ]),
  pinvStack: {
    args: (p) => [twice(p), { onProgress }],
    check({ rows, cols, data, ranks }, p) {
      is.isPinv(new Matrix(rows, cols, data.subarray(rows * cols)), p);
      assert.equal(ranks.length, 2);
    },
  },
  lstsqStack: {
    args(p) {
      const b = Matrix.from(p.b).data.subarray(0, p.m);
      return [twice(p), [...b, ...b], { onProgress }];
    },
    check: ({ x }, p) => is.isSolution(x.subarray(p.n), p),
  },
  multiply: [
    ...ofBothScalars({
      args: (p) => [p.A0, p.truth.pinv].map(p.given),
      check: (C, p) => is.near(C, product(p.A0, p.truth.pinv)),
    }),
    {
      args: (p) => [p.A0, new Float64Array(p.n).fill(1)],
      check: (y, p) =>
        is.near(
          y,
          product(
            p.A0,
            build(p.n, 1, () => 1),
          ),
          0,
          norm(p.A0),
        ),
    },
  ],
  transpose: [
    transposing,
    ...complex({
      args: (p) => [p.A],
      check: (T, p) =>
        is.equal(T, ComplexMatrix.fromParts(transposed(part(p.A, 0)), transposed(part(p.A, 1)))),
    }),
  ],
  adjoint: ofBothScalars(transposing),
  pinv: direct((p, options) => [p.A, options], is.isPinv),
  lstsq: [
    ...direct((p, options) => [p.A, p.b, { ...options, refine: p.pick(true, false) }], checkLstsq),
    ...ofBothScalars({
      args: (p) => [p.given(p.A0), p.given(p.b0), { damp: 0.5, ...general(p) }],
      check: ({ x }, p) => is.near(x, product(p.truth.damped(0.5), p.b0), 0, norm(p.b0)),
    }),
    ...ofBothScalars({
      args: (p) => [
        p.A,
        p.b,
        {
          method: 'iterative',
          onProgress,
          maxIterations: undefined,
          solver: p.pick(undefined, 'ba-gmres', 'ab-gmres', 'cgls', 'lsqr', 'lsmr'),
          preconditioner: p.pick(undefined, 'none', 'diagonal'),
        },
      ],
      check: checkIteration,
    }),
  ],
  factorize: direct(
    (p, options) => [p.A, options],
    (F, p) => {
      is.isNullSpace(F.nullSpace(), p);
      is.isSolution(F.solve(p.b), p);
      is.isPinv(F.pinv(), p);
      F.dispose();
      assert.throws(() => F.solve(p.b), { code: 'ERR_DISPOSED' });
    },
  ),
  penrose: ofBothScalars({
    args(p) {
      const e = p.eA < -1000 ? 0 : p.eA;
      return [scaledBy(p.A0, e), scaledBy(p.truth.pinv, -e)].map(p.given);
    },
    check: (residuals) => is.near(Object.values(residuals), [0, 0, 0, 0], 0, 1),
  }),
  sparseInverse: [
    ['any', ['ah-symmetric', 'ha-symmetric', 'reflexive']],
    ['semidefinite', ['symmetric']],
  ].map(([kind, kinds]) => ({
    kind,
    args: (p) => [
      p.A,
      {
        kind: p.pick(...kinds),
        start: p.pick('fast', 'greedy', 'greedy-light'),
        refine: p.pick(true, false),
        rank: undefined,
        epsilon: undefined,
        onProgress,
      },
    ],
    check: (H, p) => is.isGeneralizedInverse(H.toSparse(), p),
  })),
  minNormInverse: {
    args: (p) => [
      p.A,
      { kind: p.pick('general', 'ah-symmetric', 'ha-symmetric'), maxIterations: 20, onProgress },
    ],
    check: ({ matrix }, p) => is.isGeneralizedInverse(matrix, p),
  },
  regularizedPinv: ofBothScalars([
    {
      args: (p) => [p.A, { noise: 2 ** Math.max(p.eA - 30, -1074) }],
      check: (R, p) => p.eA > -1000 && is.near(R.toMatrix(), p.truth.pinv, -p.eA, undefined, 1e-3),
      refuses: needsColumns,
    },
    {
      args: (p) => [p.A, { criterion: p.pick('auto', 'max-balance'), lambda: undefined }],
      check: (R, p) => is.isFinite(R.apply(p.b)),
      refuses: needsColumns,
    },
  ]),
  updatablePinv: {
    args: (p) => [p.A, { tol: undefined }],
    check(U, p) {
      is.isPinv(U.pinv, p);
      const row = Float64Array.from({ length: p.n }, (_, j) => (p.m ? at(p.A, 0, j) : 0));
      is.isPinv(U.addRow(row).removeRow(0).addRow(row, 0).removeRow(p.m).pinv, p);
    },
  },
  lstsqAccumulator: [
    {
      call: (A, b, options) => ginv.lstsqAccumulator().add(A, b).solve(options),
      args: (p) => [p.A, p.b, { damp: undefined }],
      check: checkLstsq,
      refuses: needsColumns,
    },
    {
      args: (p) => [ginv.lstsqAccumulator().add(p.A0, p.b0.data).save()],
      check: (sum, p) => checkLstsq(sum.solve(), { ...p, eA: 0, eb: 0 }),
      refuses: needsColumns,
    },
  ],
  baGmres: krylov('any', { restart: undefined }),
  abGmres: krylov('any', { restart: undefined }),
  cgls: krylov(),
  lsqr: krylov(),
  lsmr: krylov(),
  minres: krylov('semidefinite'),
  diagonalScaling: preconditioner(),
  innerSor: preconditioner(() => ({ omega: undefined }), { shares: true }),
  greville: preconditioner((p) => ({
    variant: p.pick('classical', 'modified', 'global'),
    dropTol: undefined,
    switchTol: undefined,
    maxFill: undefined,
    onProgress,
  })),
  minimalResidual: preconditioner((p) => ({
    variant: p.pick('left', 'right', 'rows'),
    dropTol: undefined,
    onProgress,
  })),
  constrainedLstsq: [
    () => ({ lower: 0, upper: undefined }),
    (p) => ({ C: Matrix.identity(p.n), rowLower: new Float64Array(p.n), lower: 0 }),
  ].map((constraints) => ({
    args: (p) => [p.A, p.b, { ...constraints(p), maxIterations: undefined, onProgress }],
    check({ status, x }, p) {
      assert.equal(status, 'optimal');
      checkNonnegative(x, p);
    },
  })),
  polyfit: {
    args: (p) => [...pointsOnLine(p), 1, { weights: p.pick(undefined, Array(p.m + 2).fill(4)) }],
    check({ coefficients, evaluate }, p) {
      is.near(coefficients, [2, 3], p.eb);
      is.near(evaluate(1), 5, p.eb);
    },
  },
  solveLp: {
    args: (p) => [
      boxedLp(p),
      {
        presolve: p.pick(true, false),
        start: p.pick('mehrotra', 'augmented'),
        tol: undefined,
        onProgress,
      },
    ],
    check({ status, x, rowDuals }, p) {
      assert.equal(status, 'optimal');
      checkOptimum(x, rowDuals, p);
    },
  },
};

/** A stack of two copies of A. */
function twice(p) {
  const { rows, cols, data } = Matrix.from(p.A);
  return { count: 2, rows, cols, data: Float64Array.of(...data, ...data) };
}
