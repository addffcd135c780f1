import { baGmres, cgls, lsmr, lsqr } from '../../../lib';
import { sparseTranspose } from '../../../lib/core/sparse-matrix';
import { addPanelProduct, combine, dot, solvePackedUpper } from '../../../lib/kernels/vectors';
import { gatherProduct, toSlices } from '../../../lib/kernels/sparse/sliced';
import { gaussian, relativeError, sparse, thrownBy, transposed } from '../../support/plain';
import { apply, asOperator, asPreconditioner, randomVector, shortestSolution } from './problems';

const A = gaussian(6, 4);
const b = randomVector(6);
const operator = asOperator(A);

test('an operator may return its result, add to `out`, or use its input as scratch', () => {
  const styles = [
    (F) => (x) => Array.from(apply(F, x)),
    (F) => (x, out) => apply(F, x).forEach((value, i) => (out[i] += value)),
    (F) => (x, out) => (out.set(apply(F, x)), x.fill(NaN), out),
  ];
  for (const style of styles) {
    const { x } = lsqr(
      { rows: 6, cols: 4, apply: style(A), applyTranspose: style(transposed(A)) },
      b,
    );
    expect(relativeError(x, shortestSolution(A, b))).toBeLessThan(1e-10);
  }
});

test.each([
  ['ERR_SHAPE', 'b:', () => lsmr(A, [1, 2])],
  ['ERR_SHAPE', 'b:', () => lsmr(A, gaussian(6, 2))],
  ['ERR_SHAPE', 'options.x0:', () => lsmr(A, b, { x0: b })],
  ['ERR_SHAPE', 'A.rows:', () => lsmr({ ...operator, rows: 1.5 }, b)],
  ['ERR_SHAPE', 'A.apply(x):', () => lsmr({ ...operator, apply: () => [1] }, b)],
  [
    'ERR_SHAPE',
    'options.preconditioner:',
    () => baGmres(A, b, { preconditioner: asPreconditioner(A) }),
  ],
  ['ERR_TYPE', 'A.applyTranspose:', () => lsmr({ rows: 6, cols: 4, apply: operator.apply }, b)],
  ['ERR_TYPE', 'A.apply(x):', () => lsmr({ ...operator, apply: async () => b }, b)],
  ['ERR_NOT_FINITE', 'A[0][0]:', () => lsmr([[NaN]], [1])],
  ['ERR_NOT_FINITE', 'b[0]:', () => lsmr([[1]], [Infinity])],
  ['ERR_NOT_FINITE', 'options.x0[0]:', () => lsmr([[1]], [1], { x0: [NaN] })],
  [
    'ERR_NOT_FINITE',
    'A.applyTranspose(x)[2]:',
    () => lsmr({ ...operator, applyTranspose: () => [0, 0, NaN, 0] }, b),
  ],
  ['ERR_OVERFLOW', 'the solution', () => lsmr([[1e-290]], [1e290])],
  ['ERR_OPTION', 'options:', () => lsmr(A, b, { restart: 5 })],
  ['ERR_OPTION', 'options.restart:', () => baGmres(A, b, { restart: 0 })],
  ['ERR_OPTION', 'options.maxIterations:', () => lsmr(A, b, { maxIterations: 2.5 })],
  ['ERR_OPTION', 'options.preconditioner:', () => lsmr(A, b, { preconditioner: null })],
  [
    'ERR_OPTION',
    'options.preconditioner:',
    () => cgls(A, b, { preconditioner: asPreconditioner(transposed(A)) }),
  ],
])('%s from %s', (code, start, call) => {
  const error = thrownBy(call);
  expect([error.code, error.message.slice(0, start.length)]).toEqual([code, start]);
});

test('what onProgress throws reaches the caller', () => {
  const stop = new Error('enough');
  const onProgress = () => {
    throw stop;
  };
  expect(thrownBy(() => baGmres(A, b, { onProgress }))).toBe(stop);
});

test('the kernels check lengths and indices', () => {
  const [two, three] = [new Float64Array(2), new Float64Array(3)];
  const slices = toSlices(sparseTranspose(sparse(2, 3, (add) => add(1, 2, 5))));
  const calls = [
    () => dot(two, three),
    () => combine(1, three, 1, two),
    () => addPanelProduct(two, 1, three, 2, two, 0),
    () => solvePackedUpper(3, three, three),
    () => gatherProduct(slices, 1, two, 0, two),
    () => gatherProduct(slices, 1, three, 0, three),
    () => gatherProduct({ ...slices, starts: Int32Array.of(0, 2) }, 1, three, 0, two),
    () => gatherProduct({ ...slices, columns: Int32Array.of(0, -1) }, 1, three, 0, two),
  ];
  for (const call of calls) expect(thrownBy(call).code).toBe('ERR_NATIVE');
});
