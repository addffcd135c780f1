import { lstsq, Matrix, pinv, readMatrix, SparseMatrix } from '../../lib';
import { progressLine } from '../../lib/cli/progress/bar';
import * as memory from '../../lib/core/memory';
import { catalogue } from '../support/catalogue';
import { dataPath, describeWithData, readFacts } from '../support/data';
import {
  gaussian,
  minus,
  norm,
  product,
  reference,
  relativeError,
  sparse,
  thrownBy,
  times,
} from '../support/plain';

jest.mock('../../lib/core/memory', () => {
  const real = jest.requireActual('../../lib/core/memory');
  return {
    ...real,
    requireMemory: jest.fn(real.requireMemory),
    memoryLimit: jest.fn(real.memoryLimit),
  };
});

const method = 'iterative';

test.each([
  '0×4',
  '4×0',
  'all zero',
  'small singular',
  'tall',
  'wide',
  'low rank, wide',
  'repeated columns',
  'empty rows and columns',
  'Hilbert 8',
])('%s gets the least residual, and the shortest x where that is claimed', (name) => {
  const A = catalogue[name]();
  const B = name === 'Hilbert 8' ? product(A, gaussian(8, 2)) : gaussian(A.rows, 2, 9);
  const truth = reference(A);
  const wanted = product(truth.pinv, B);
  const result = lstsq(A, B, { method });
  expect(result).toMatchObject({ method, status: 'converged', rank: NaN, warnings: [] });
  expect(Math.abs(result.residualNorm - norm(minus(B, product(A, wanted))))).toBeLessThanOrEqual(
    1e-6 * norm(B),
  );
  if (result.minimumNorm && truth.condition < 1e4)
    expect(relativeError(result.x, wanted)).toBeLessThan(1e-6);
});

describe('on a tall matrix', () => {
  const A = gaussian(40, 12);
  const b = gaussian(40, 1, 2);
  const truth = reference(A);
  const wanted = product(truth.pinv, b);

  test.each([
    ...['ba-gmres', 'ab-gmres', 'cgls', 'lsqr', 'lsmr'].map((solver) => ({ solver })),
    ...['none', 'diagonal', 'sor', 'greville', 'minimal-residual'].map((preconditioner) => ({
      preconditioner,
    })),
  ])('%j', (choice) => {
    expect(relativeError(lstsq(A, b, { method, ...choice }).x, wanted)).toBeLessThan(1e-8);
  });

  test.each([1e290, 1e-290])('times %d', (scale) => {
    expect(
      relativeError(lstsq(times(A, scale), times(b, scale), { method }).x, wanted),
    ).toBeLessThan(1e-8);
  });

  test('damp', () => {
    expect(
      relativeError(lstsq(A, b, { method, damp: 3 }).x, product(truth.damped(3), b)),
    ).toBeLessThan(1e-8);
  });

  test('b = 0 takes no step, and a limit is reported', () => {
    expect(lstsq(A, new Matrix(40, 1), { method })).toMatchObject({
      status: 'converged',
      iterations: 0,
    });
    expect(lstsq(A, b, { method, maxIterations: 2 })).toMatchObject({
      status: 'max-iterations',
      iterations: 2,
      minimumNorm: false,
      warnings: [expect.any(String)],
    });
  });

  test.each([
    () => lstsq(A, b, { method, refine: true }),
    () => lstsq(A, b, { solver: 'lsmr' }),
    () => pinv(A, { method }),
  ])('misuse %#', (call) => expect(thrownBy(call).code).toBe('ERR_OPTION'));

  test('auto iterates when the factor would not fit', () => {
    const S = SparseMatrix.from(A);
    const { requireMemory, memoryLimit } = jest.requireActual('../../lib/core/memory');
    // Nor is there room for the dense route, which would otherwise take over.
    memory.memoryLimit.mockReturnValue(8 * 3 * A.data.length);
    memory.requireMemory.mockImplementation((what, bytes) =>
      requireMemory(what, /sparse factor/.test(what) ? Infinity : bytes),
    );
    const result = lstsq(S, b);
    const refusal = thrownBy(() => lstsq(S, b, { method: 'qr' }));
    memory.requireMemory.mockImplementation(requireMemory);
    memory.memoryLimit.mockImplementation(memoryLimit);
    expect([result.method, refusal.code]).toEqual([method, 'ERR_TOO_LARGE']);
    expect(relativeError(result.x, wanted)).toBeLessThan(1e-8);
  });
});

test('a stall brings on a preconditioner', () => {
  const n = 1500;
  const A = sparse(n, n, (put) => {
    for (let k = 0; k < n; k++) put(k, k, 10 ** (-6 * (k / n)));
  });
  const { x, status, iterations } = lstsq(A, new Float64Array(n).fill(1), { method });
  expect([status, iterations < n]).toEqual(['converged', true]);
  expect(
    relativeError(
      x,
      A.values.map((value) => 1 / value),
    ),
  ).toBeLessThan(1e-8);
});

test('the progress line', () => {
  expect(progressLine({ stage: 'lsmr', done: 25, total: 100, residual: 0.00123 })).toBe(
    'lsmr [######..................] 25/100, residual 1.2e-3',
  );
});

describeWithData('iteration on the sparse collection', () => {
  test.each(readFacts('lsq', 'facts.tsv'))('$file', ({ file }) => {
    const A = readMatrix(dataPath('lsq', file));
    const b = gaussian(A.rows, 1);
    const { x, status } = lstsq(A, b, { method });
    expect(status).toBe('converged');
    // The direct solution is itself checked against SciPy, in collection.test.ts.
    const excess = norm(minus(b, product(A, x))) - norm(minus(b, product(A, lstsq(A, b).x)));
    expect(excess).toBeLessThan(1e-6 * norm(b));
  });
});
