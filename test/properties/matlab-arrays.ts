// The entries for the array functions of `ginv/matlab`; see laws.ts.
import assert from 'node:assert';
import * as M from '../../lib/matlab';
import { build, norm, product, transposed } from '../support/plain';
import * as is from './answers';
import { at, mapped } from './problems';

const row = (values) => new M.Matrix(1, values.length, values);
const count = (length, f) => Array.from({ length }, (_, k) => f(k));
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const nonzeros = (A) => is.dense(A).data.filter((x) => x !== 0);

/** A call whose result is known exactly. */
const gives = (args, wanted, more = {}) => ({
  args,
  check: (got, p) => is.equal(got, wanted(p)),
  ...more,
});
const ofA = (wanted, more = {}) => gives((p) => [p.A], wanted, more);
const ofShape = (entry) =>
  gives(
    (p) => [p.m, p.n],
    (p) => build(p.m, p.n, entry),
  );
const unary = (f) => ({ args: (p) => [p.A], check: is.isEntrywise(f) });
const ofMagnitudes = (f) =>
  gives(
    (p) => [mapped(p.A, Math.abs)],
    (p) => mapped(p.A, (x) => f(Math.abs(x))),
  );

/** With a matrix of the same size, a column and a scalar. */
const binary = (f) => [
  gives(
    (p) => [p.A, p.A0],
    (p) => mapped(p.A, (x, i, j) => +f(x, at(p.A0, i, j))),
  ),
  gives(
    (p) => [p.A, p.b0],
    (p) => mapped(p.A, (x, i) => +f(x, p.b0.data[i])),
  ),
  gives(
    (p) => [p.A, 2],
    (p) => mapped(p.A, (x) => +f(x, 2)),
  ),
];

/** Down the columns. */
const reduction = (f, ...between) => ({
  args: (p) => [p.A0, ...between, 1],
  check: (got, p) => p.m > 0 && is.near(got, row(count(p.n, (j) => f([...p.A0.column(j)])))),
});

const random = (args, accepts) => ({
  args,
  check(got, p) {
    assert.deepEqual([got.rows, got.cols], [p.m, p.n]);
    assert(is.dense(got).data.every(accepts));
  },
});

const isInUnit = (x) => x >= 0 && x < 1;

export const arrayCalls = {
  zeros: ofShape(() => 0),
  ones: ofShape(() => 1),
  eye: ofShape((i, j) => +(i === j)),
  speye: ofShape((i, j) => +(i === j)),
  hilb: gives(
    (p) => [p.n],
    (p) => build(p.n, p.n, (i, j) => 1 / (i + j + 1)),
  ),
  magic: {
    args: (p) => [p.n + 3],
    check: (A, { n }) =>
      count(n + 3, (j) => assert.equal(total(A.column(j)), ((n + 3) * ((n + 3) ** 2 + 1)) / 2)),
  },
  colon: gives(
    (p) => [p.m, 2, p.m + 2 * p.n],
    (p) => row(count(p.n + 1, (k) => p.m + 2 * k)),
  ),
  linspace: {
    args: (p) => [0, p.n, p.n + 1],
    check: (x, p) => is.near(x, row(count(p.n + 1, (k) => k))),
  },
  rand: random((p) => [p.m, p.n], isInUnit),
  randn: random((p) => [p.m, p.n], Number.isFinite),
  sprand: [
    random((p) => [p.m, p.n, 0.5], isInUnit),
    random((p) => [p.A], isInUnit),
    random((p) => [p.m, p.n, 0.5, 0.1], Number.isFinite),
  ],
  sprandsym: [
    { args: (p) => [p.n, 0.5], check: is.isSymmetric },
    { args: (p) => [p.n, 0.5, 0.1, 1], check: is.isSymmetric },
    { kind: 'square', args: (p) => [p.A], check: is.isSymmetric },
  ],
  rng: { args: (p) => [p.n, 'twister'], check: (_, p) => assert.equal(M.rng().Seed, p.n) },

  size: ofA((p) => [p.m, p.n]),
  numel: ofA((p) => p.m * p.n),
  length: ofA((p) => (p.m && p.n ? Math.max(p.m, p.n) : 0)),
  nnz: ofA((p) => nonzeros(p.A).length),
  isempty: { args: (p) => [p.A], check: (got, p) => assert.equal(got, p.m * p.n === 0) },
  issparse: { args: (p) => [p.A], check: (got, p, [A]) => assert.equal(got, 'colPtr' in A) },

  abs: unary(Math.abs),
  cos: unary(Math.cos),
  sin: unary(Math.sin),
  exp: unary(Math.exp),
  real: unary((x) => x),
  conj: unary((x) => x),
  imag: unary(() => 0),
  angle: unary((x) => (x < 0 ? Math.PI : 0)),
  isreal: { args: (p) => [p.A], check: (got) => assert.equal(got, true) },
  complex: {
    args: (p) => [p.A0, p.A],
    check: (Z, p) => (is.equal(M.real(Z), p.A0), is.equal(M.imag(Z), p.A)),
  },
  uminus: unary((x) => -x),
  not: unary((x) => !x),
  sqrt: ofMagnitudes(Math.sqrt),
  log: ofMagnitudes(Math.log),
  eps: {
    args: (p) => [p.A],
    check: (got, p) =>
      mapped(is.dense(got), (gap, i, j) => {
        const x = Math.abs(at(p.A, i, j));
        assert(x + gap > x && x + gap / 4 === x);
      }),
  },
  arrayfun: gives(
    (p) => [(x) => x + 1, p.A],
    (p) => mapped(p.A, (x) => x + 1),
  ),

  plus: binary((x, y) => x + y),
  minus: binary((x, y) => x - y),
  times: binary((x, y) => x * y),
  rdivide: binary((x, y) => x / y),
  power: binary((x, y) => x ** y),
  eq: binary((x, y) => x === y),
  ne: binary((x, y) => x !== y),
  lt: binary((x, y) => x < y),
  le: binary((x, y) => x <= y),
  gt: binary((x, y) => x > y),
  ge: binary((x, y) => x >= y),
  and: binary((x, y) => x !== 0 && y !== 0),
  or: binary((x, y) => x !== 0 || y !== 0),
  sum: reduction(total),
  mean: reduction((values) => total(values) / values.length),
  any: reduction((values) => +values.some(Boolean)),
  all: reduction((values) => +values.every(Boolean)),
  cumsum: gives(
    (p) => [p.A0, 1],
    (p) => mapped(p.A0, (_, i, j) => total(p.A0.column(j).subarray(0, i + 1))),
  ),
  sort: gives(
    (p) => [p.A, 1],
    (p) => mapped(p.A, (_, i, j) => p.A.column(j).toSorted()[i]),
  ),
  max: [reduction((values) => Math.max(...values), []), ...binary(Math.max).slice(2)],
  min: [reduction((values) => Math.min(...values), []), ...binary(Math.min).slice(2)],

  mtimes: gives(
    (p) => [p.A, transposed(p.A0)],
    (p) => product(p.A, transposed(p.A0)),
  ),
  mpower: {
    kind: 'square',
    args: (p) => [p.A0, 2],
    check: (got, p) => is.near(got, product(p.A0, p.A0)),
  },
  dot: gives(
    (p) => [p.b, p.b0],
    (p) => total(p.b.map((x, i) => x * p.b0.data[i])),
    { refuses: (p) => (p.m ? [] : ['ERR_SHAPE']) },
  ),
  kron: gives(
    (p) => [[[1], [2]], p.A],
    (p) => build(2 * p.m, p.n, (i, j) => (i < p.m ? 1 : 2) * at(p.A, i % p.m, j)),
  ),
  trace: gives(
    (p) => [p.A0],
    (p) => total(count(p.n, (k) => at(p.A0, k, k))),
    { kind: 'square' },
  ),
  diag: gives(
    (p) => [row([...p.b, 1]), 0],
    (p) => build(p.m + 1, p.m + 1, (i, j) => (i === j ? (p.b[i] ?? 1) : 0)),
  ),
  tril: gives(
    (p) => [p.A, 1],
    (p) => mapped(p.A, (x, i, j) => (j - i <= 1 ? x : 0)),
  ),
  triu: gives(
    (p) => [p.A, -1],
    (p) => mapped(p.A, (x, i, j) => (j - i >= -1 ? x : 0)),
  ),
  spdiags: [
    gives(
      (p) => [p.b0, 0, p.m, p.m],
      (p) => build(p.m, p.m, (i, j) => (i === j ? p.b0.data[i] : 0)),
    ),
    { args: (p) => [p.A0], check: (B, p) => is.near(norm(B), norm(p.A0)) },
  ],

  transpose: ofA((p) => transposed(p.A)),
  ctranspose: ofA((p) => transposed(p.A)),
  assign: gives(
    (p) => [p.A, ':', p.n + 1, 7],
    (p) => build(p.m + p.n ? p.m : 1, p.n + 1, (i, j) => (j < p.n ? at(p.A, i, j) : 7)),
    // It changes its first argument, which the laws forbid.
    { call: (A, ...rest) => M.assign(M.horzcat(A), ...rest) },
  ),
  reshape: gives(
    (p) => [p.A, p.n, p.m],
    (p) => new M.Matrix(p.n, p.m, p.A.data),
  ),
  repmat: gives(
    (p) => [p.A, 2, 3],
    (p) => build(2 * p.m, 3 * p.n, (i, j) => at(p.A, i % p.m, j % p.n)),
  ),
  horzcat: gives(
    (p) => [p.A, p.A],
    (p) => build(p.m, 2 * p.n, (i, j) => at(p.A, i, j % p.n)),
  ),
  vertcat: gives(
    (p) => [p.A, p.A],
    (p) => build(2 * p.m, p.n, (i, j) => at(p.A, i % p.m, j)),
  ),
  full: ofA((p) => p.A),
  sparse: [
    ofA((p) => p.A),
    gives(
      (p) => [p.b.map((_, i) => i + 1), 1, p.b, p.m, 1],
      (p) => p.b,
    ),
  ],
  find: { args: (p) => [p.A], check: ([, , v], p) => is.equal(v.data, nonzeros(p.A)) },
  subsref: gives(
    (p) => [p.A, p.b.map((_, i) => p.m - i), ':'],
    (p) => mapped(p.A, (_, i, j) => at(p.A, p.m - 1 - i, j)),
  ),
  subsasgn: gives(
    (p) => [p.A, p.m + 1, p.n + 1, 7],
    (p) =>
      build(p.m + 1, p.n + 1, (i, j) =>
        i < p.m && j < p.n ? at(p.A, i, j) : 7 * +(i === p.m && j === p.n),
      ),
  ),
};
