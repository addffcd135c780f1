// The entries for the linear algebra and the solvers of `ginv/matlab`; see laws.ts.
import assert from 'node:assert';
import * as M from '../../lib/matlab';
import { build, norm, product, transposed } from '../support/plain';
import * as is from './answers';
import { boxedLp, checkNonnegative, checkOptimum, pointsOnLine } from './ginv-calls';
import { at, scaledBy } from './problems';

const T = (A) => transposed(is.dense(A));
const B = (p) => scaledBy(p.b0, p.eb);
const ofA = (check, kind = 'any') => ({ kind, args: (p) => [p.A], check });
const solving = (check, kind, ...more) => ({
  kind,
  args: (p) => [p.A, B(p), ...more],
  check: (x, p) => check(x, p),
});

/** A factor at scale 1. Among the subnormal numbers it has too few digits to be multiplied out. */
const factored = (check, kind = 'any') =>
  ofA(
    (outputs, p) => p.eA > -1000 && check(outputs, p, (F, e = p.eA) => scaledBy(is.dense(F), -e)),
    kind,
  );

function iterative(kind, ...restart) {
  const check = ([x, flag], p) => flag === 0 && is.fitsBest(x, p);
  const handle = (p) => (x, mode) => product(mode === 'transp' ? T(p.A) : p.A, x);
  const settings = [...restart, 1e-10, 36];
  return [
    { kind, args: (p) => [p.A, B(p), ...settings, [], [], []], check },
    {
      kind,
      args: (p) => [p.eA < -1000 ? p.A : handle(p), B(p), ...settings],
      check,
      refuses: (p) => (p.eA + p.eb > 1000 ? ['ERR_NOT_FINITE'] : []),
    },
    { kind: 'definite', args: (p) => [p.A, B(p), ...settings, (x) => x], check },
  ];
}

/** By elimination, which needs no pivoting on a matrix with a dominant diagonal. */
function determinant(A) {
  if (A.rows === 0) return 1;
  const rest = (i, j) => at(A, i + 1, j + 1) - (at(A, i + 1, 0) * at(A, 0, j + 1)) / at(A, 0, 0);
  return at(A, 0, 0) * determinant(build(A.rows - 1, A.cols - 1, rest));
}

/** As in LAPACK, rcond is 0 when ‖A⁻¹‖ overflows, which errs on the side of a warning. */
const hasInverseInRange = (p) => p.eA > -1000;

const nullspace = ofA(is.isNullSpace);

export const linalgCalls = {
  pinv: ofA(is.isPinv),
  inv: ofA(is.isPinv, 'regular'),
  rank: ofA((rank, p) => assert.equal(rank, p.truth.rank)),
  null: nullspace,
  nullspace,
  orth: ofA((Q, p) => {
    assert.equal(Q.cols, p.truth.rank);
    is.near(is.chain(Q, T(Q), p.A0), p.A0);
  }),
  lsqminnorm: solving(is.isSolution, 'any'),
  mldivide: [
    solving(is.isSolution, 'regular'),
    solving(is.isSolution, 'definite'),
    // A singular square system is only warned of, as in MATLAB.
    solving((x, p) => p.m === p.n || is.fitsBest(x, p), 'any'),
  ],
  mrdivide: {
    kind: 'regular',
    args: (p) => [T(B(p)), T(p.A)],
    check: (x, p) => is.isSolution(T(x), p),
  },
  linsolve: [
    solving(is.isSolution, 'regular'),
    solving(is.isSolution, 'definite', { SYM: true, POSDEF: true }),
  ],
  lscov: {
    kind: 'regular',
    args: (p) => [
      p.A,
      B(p),
      p.pick(
        [],
        p.b.map(() => 2),
        M.eye(p.m),
      ),
    ],
    check: (x, p) => is.isSolution(x, p),
  },
  decomposition: [
    ['any', 'cod'],
    ['regular', 'auto'],
    ['regular', 'lu'],
    ['regular', 'qr'],
    ['definite', 'chol'],
    ['definite', 'ldl'],
  ].map(([kind, type]) => ({
    kind,
    args: (p) => [p.A, type],
    check(dA, p) {
      is.isSolution(M.mldivide(dA, B(p)), p);
      dA.dispose();
      assert.throws(() => M.mldivide(dA, B(p)), { code: 'ERR_DISPOSED' });
    },
  })),
  isIllConditioned: {
    kind: 'regular',
    args: (p) => [M.decomposition(p.A)],
    check: (got, p) => assert(!got || !hasInverseInRange(p)),
  },

  norm: [
    { args: (p) => [p.A, 'fro'], check: (got, p) => is.near(got, norm(p.A0), p.eA) },
    ofA((got, p) => is.near(got, p.truth.norm, p.eA)),
  ],
  cond: ofA((got, p) => p.n > 0 && is.near(got, p.truth.condition), 'regular'),
  rcond: ofA(
    (got, p) =>
      assert(
        p.n === 0 ||
          (got === 0 && !hasInverseInRange(p)) ||
          (got <= 1 + 1e-12 && got >= 0.99 / (p.n * p.truth.condition)),
      ),
    'regular',
  ),
  det: ofA(
    (got, p) => Math.abs(p.n * p.eA) < 2000 && is.near(got, determinant(p.A0), p.n * p.eA),
    'regular',
  ),
  amd: ofA(
    (order, p) =>
      is.equal(
        order.data.slice().sort(),
        p.b.map((_, k) => k + 1),
      ),
    'square',
  ),

  lu: factored(([L, U, P], p, unit) => is.near(is.chain(L, unit(U)), is.chain(P, p.A0))),
  qr: [
    factored(([Q, R], p, unit) => (is.isOrthonormal(Q), is.near(is.chain(Q, unit(R)), p.A0))),
    factored(([Q, R, P], p, unit) => is.near(is.chain(Q, unit(R)), is.chain(p.A0, P))),
  ],
  chol: factored((R, p, unit) => is.near(unit(is.chain(T(R), R)), p.A0), 'definite'),
  svd: factored(([U, S, V], p, unit) => {
    [U, V].forEach(is.isOrthonormal);
    is.near(is.chain(U, unit(S), T(V)), p.A0);
  }),
  eig: factored(([V, D], p, unit) => is.near(is.chain(V, unit(D), T(V)), p.A0), 'semidefinite'),

  pcg: iterative('definite'),
  minres: iterative('semidefinite'),
  gmres: iterative('regular', []),
  lsqr: iterative('any'),
  linprog: {
    args(p) {
      const { c, A, rowUpper, lower, upper } = boxedLp(p);
      return [c, A, rowUpper, [], [], lower, upper, { Display: 'off' }];
    },
    check([x, , exitflag, , { ineqlin }], p) {
      assert.equal(exitflag, 1);
      checkOptimum(
        x.data,
        ineqlin.data.map((y) => -y),
        p,
      );
    },
  },
  lsqnonneg: solving(checkNonnegative, 'any', []),
  lsqlin: {
    args: (p) => [p.A, B(p), [], [], [], [], new Float64Array(p.n), [], [], { Display: 'off' }],
    check: (x, p) => checkNonnegative(x, p),
  },
  polyfit: {
    args: (p) => [...pointsOnLine(p), 1],
    check: (coefficients, p) => is.near(coefficients.data, [3, 2], p.eb),
  },
  polyval: {
    args: (p) => [[2, 0], p.A, [], [0, 2]],
    check: (y, p) => is.near(y, p.A0, p.eA),
  },
  optimoptions: {
    args: (p) => ['linprog', 'MaxIterations', p.n + 1],
    check: ({ MaxIterations }, p) => assert.equal(MaxIterations, p.n + 1),
  },
};
