// What Octave cannot vouch for: where it differs from MATLAB, large sparse work, and refusals.
import { setLimits } from '../../lib/core/limits';
import * as matlab from '../../lib/matlab';
import { reference, thrownBy } from '../support/plain';
import { describeWithScipy, scipy } from '../support/scipy';

const { colon, disp, eps, find, full, magic, mtimes, nnz, ones, plus, rand, randn, rng } = matlab;
const { size, sparse, spdiags, speye, sprand, sprandsym, subsasgn, subsref, sum, times } = matlab;
const rows = (A) => full(A).toArray();

test('a 1×1 result is a number, and a flat array is a column', () => {
  expect(mtimes([[1, 2]], [3, 4])).toBe(11);
  expect(subsref(speye(3), 2, 2)).toBe(1);
  expect(matlab.max(matlab.abs([1, -7, 3]))).toBe(7);
  expect(matlab.trace(magic(4))).toBe(34);
  expect(rows(matlab.horzcat([1, 2], [3, 4]))).toEqual([
    [1, 3],
    [2, 4],
  ]);
  expect(size(matlab.zeros(size(ones(2, 5))))).toEqual([2, 5]);
});

test('magic squares are magic', () => {
  for (let n = 3; n <= 30; n++) {
    const A = magic(n);
    const lines = [...sum(A, 1).data, ...sum(A, 2).data, matlab.trace(A)];
    expect(new Set(lines)).toEqual(new Set([(n * (n * n + 1)) / 2]));
    expect(A.data.toSorted()).toEqual(colon(1, n * n).data);
  }
  expect(rows(magic(2))).toEqual([
    [1, 3],
    [4, 2],
  ]);
});

test('ranges reach an end that rounding would miss', () => {
  expect(Array.from(colon(0, 0.1, 0.3).data).at(-1)).toBe(0.3);
  expect(size(colon(0, 0.1, 0.3))).toEqual([1, 4]);
  expect(size(matlab.linspace(0, 1))).toEqual([1, 100]);
  expect(Array.from(matlab.linspace(-1e308, 1e308, 3).data)).toEqual([-1e308, 0, 1e308]);
});

test('eps is a function and a number', () => {
  expect([eps(), 4 * eps, eps(4)]).toEqual([2 ** -52, 2 ** -50, 2 ** -50]);
});

test('the entry-by-entry functions', () => {
  const x = [0, 0.5, 2];
  for (const name of ['sqrt', 'exp', 'log', 'sin', 'cos']) {
    for (const given of [x, sparse(x)]) {
      const y = matlab[name](given);
      expect(Array.from(full(y).data)).toEqual(x.map(Math[name]));
      expect(matlab.issparse(y)).toBe(given !== x);
    }
  }
  expect(Array.from(matlab.arrayfun(Math.tan, x).data)).toEqual(x.map(Math.tan));
});

test('sparse operands expand like full ones, and 0·∞ is NaN in both', () => {
  const values = [
    [
      [1, 0, -3],
      [0, 0, 5],
    ],
    [0, 2],
    [[4, 0, Infinity]],
    [[NaN, 1, 1]],
    0,
    3,
  ];
  for (const name of ['plus', 'minus', 'times', 'rdivide', 'max', 'lt', 'eq']) {
    for (const A of values) {
      for (const B of values) {
        const entries = (X, Y) =>
          Array.from(full(matlab.horzcat(matlab[name](X, Y))).data, (x) => x + 0);
        const expected = entries(A, B);
        expect(entries(sparse(A), B)).toEqual(expected);
        expect(entries(A, sparse(B))).toEqual(expected);
        expect(entries(sparse(A), sparse(B))).toEqual(expected);
      }
    }
  }
});

test('sparse work needs no room for the zeros', () => {
  const n = 100_000;
  const A = spdiags([[-1, 2, -1]], colon(-1, 1), n, n);
  const previous = setLimits({ memory: 1e8 });
  try {
    expect(nnz(plus(A, matlab.transpose(A), speye(n)))).toBe(3 * n - 2);
    expect(nnz(mtimes(A, A))).toBe(5 * n - 6);
    expect(sum(matlab.rdivide(A, matlab.diag(A)), 'all')).toBe(1);
    expect(sum(times(matlab.power(A, 2), ones(1, n)), 'all')).toBe(6 * n - 2);
    expect(nnz(matlab.gt(A, 0))).toBe(n);
    expect(nnz(subsref(A, colon(n, -1, 1), colon(2, n)))).toBe(3 * n - 4);
    expect(subsref(A, n * n)).toBe(2);
    expect(nnz(subsasgn(A, ':', colon(1, n / 2), 0))).toBe((3 * n) / 2 - 1);
    expect(nnz(matlab.vertcat(A, matlab.tril(A)))).toBe(5 * n - 3);
    expect(nnz(matlab.kron(speye(2), matlab.reshape(A, n / 2, [])))).toBe(6 * n - 4);
    expect(find(A, 1, 'last').data[0]).toBe(n * n);
  } finally {
    setLimits(previous);
  }
});

test('no result shares storage with an argument', () => {
  const calls = [
    (A) => full(A),
    (A) => sparse(A),
    (A) => matlab.reshape(A, 3, 3),
    (A) => matlab.horzcat(A),
    (A) => matlab.repmat(A, 1),
    (A) => subsref(A, ':', ':'),
    (A) => subsasgn(A, 1, 1, 0),
    (A) => subsasgn(A, [], []),
  ];
  for (const A of [magic(3), sparse(magic(3))]) {
    for (const result of calls.map((call) => call(A))) (result.data ?? result.values).fill(-1);
    expect(rows(A)).toEqual(rows(magic(3)));
  }
});

test.each([
  ['ERR_SHAPE', () => plus(ones(2, 3), ones(3, 2))],
  ['ERR_SHAPE', () => mtimes(ones(2, 3), ones(2, 3))],
  ['ERR_SHAPE', () => matlab.horzcat(ones(2), ones(3))],
  ['ERR_SHAPE', () => matlab.reshape(ones(2, 3), 4, [])],
  ['ERR_SHAPE', () => matlab.zeros(1.5)],
  ['ERR_SHAPE', () => matlab.dot([1, 2], [1, 2, 3])],
  ['ERR_SHAPE', () => subsasgn(ones(3), ':', 1, [1, 2])],
  ['ERR_SHAPE', () => spdiags(ones(2, 2), [0, 1], 4, 4)],
  ['ERR_SHAPE', () => sparse([1, 2], [1, 2, 3], 1)],
  ['ERR_INDEX', () => subsref(ones(3), 0, 1)],
  ['ERR_INDEX', () => subsref(ones(3), 1, 4)],
  ['ERR_INDEX', () => subsref(ones(3), 1.5)],
  ['ERR_INDEX', () => subsref(ones(3), '1:2')],
  ['ERR_INDEX', () => subsasgn(ones(3), 10, 1)],
  ['ERR_INDEX', () => subsasgn(ones(3), 1, 1, [])],
  ['ERR_INDEX', () => sparse(3, 1, 1, 2, 2)],
  ['ERR_TYPE', () => plus(1)],
  ['ERR_TYPE', () => times('2', 1)],
  ['ERR_UNSUPPORTED', () => matlab.zeros(2, 2, 2)],
  ['ERR_UNSUPPORTED', () => matlab.mpower(ones(2), 0.5)],
  ['ERR_SHAPE', () => matlab.mpower(ones(2, 3), 2)],
  ['ERR_OPTION', () => matlab.sort(ones(2), 'down')],
  ['ERR_UNSUPPORTED', () => sum(ones(2), 1, 'omitnan')],
  ['ERR_UNSUPPORTED', () => rng(1, 'philox')],
  ['ERR_OPTION', () => rng(-1)],
  ['ERR_OPTION', () => rng({ Type: 'twister', Seed: 0, State: new Array(625).fill(0) })],
  ['ERR_NOT_FINITE', () => colon(1, Infinity)],
  ['ERR_TOO_LARGE', () => ones(1e6)],
  ['ERR_TOO_LARGE', () => colon(1, 1e15)],
  ['ERR_TOO_LARGE', () => plus(speye(1e6), 1)],
  ['ERR_TOO_LARGE', () => matlab.kron(speye(1e5), speye(1e5))],
  ['ERR_TOO_LARGE', () => subsasgn(speye(2), 1e12, 1, 1)],
  ['ERR_TOO_LARGE', () => sprand(1e6, 1e6, 0.5)],
])('%s: %s', (code, call) => {
  expect(thrownBy(call)).toMatchObject({ name: 'GinvError', code });
});

describe('random numbers', () => {
  test("rand starts with MATLAB's numbers, and rng brings them back", () => {
    const first = ['0.8147', '0.9058', '0.1270', '0.9134'];
    const draw = () => Array.from(rand(2).data, (x) => x.toFixed(4));
    expect(draw()).toEqual(first);
    for (const seed of [0, 'default']) {
      rng(seed);
      expect(draw()).toEqual(first);
    }
    const settings = rng();
    const next = [randn(), rand()];
    rng('shuffle');
    rng(settings);
    expect([randn(), rand()]).toEqual(next);
  });

  describeWithScipy('beside NumPy', () => {
    test('the streams agree past several twists', () => {
      const seeds = [1, 42, 2 ** 32 - 1];
      const program = 'result = [np.random.RandomState(seed).rand(2000) for seed in given]';
      const ours = seeds.map((seed) => (rng(seed), Array.from(rand(2000, 1).data)));
      expect(ours).toEqual(scipy(program, seeds));
    });
  });

  test('randn has the moments of a standard normal', () => {
    rng(3);
    const x = randn(100_000, 1);
    const moment = (k) => matlab.mean(matlab.power(x, k));
    // Four standard errors each.
    expect(Math.abs(moment(1))).toBeLessThan(0.013);
    expect(Math.abs(moment(2) - 1)).toBeLessThan(0.018);
    expect(Math.abs(moment(4) - 3)).toBeLessThan(0.124);
  });

  test('sprand and sprandsym have the density, the pattern or the spectrum asked for', () => {
    rng(4);
    const [A, S] = [sprand(300, 200, 0.02), sprandsym(300, 0.02)];
    expect(nnz(A) / 1200).toBeCloseTo(1, 1);
    expect(nnz(S) / 1800).toBeCloseTo(1, 1);
    expect(A.values.every((x) => x > 0 && x < 1)).toBe(true);
    expect(matlab.transpose(S)).toEqual(S);
    expect(sprand(A).rowIndex).toEqual(A.rowIndex);
    expect(sprandsym(S).rowIndex).toEqual(S.rowIndex);
    for (const X of [
      sprand(20, 12, 0.3, 0.01),
      sprandsym(12, 0.3, 0.01),
      sprandsym(12, 0.3, 0.01, 1),
    ]) {
      expect(reference(full(X)).condition).toBeCloseTo(100, 8);
    }
    expect(matlab.trace(sprandsym(3, 0.9, [5, -2, 1]))).toBeCloseTo(4, 12);
    expect(matlab.trace(sprandsym(3, 0.9, 0.25, 1))).toBeCloseTo(1.75, 12);
  });
});

test.each([
  [magic(3), '     8     1     6\n     3     5     7\n     4     9     2'],
  [[[1000, -2]], '        1000          -2'],
  [Math.PI, '    3.1416'],
  [-1234.56, '  -1.2346e+03'],
  [1e-5, '   1.0000e-05'],
  [[[0, -0.5, NaN, -Infinity]], '         0   -0.5000       NaN      -Inf'],
  [[1000.5, 2], '   1.0e+03 *\n\n    1.0005\n    0.0020'],
  [[2 ** -52, 0], '   1.0e-15 *\n\n    0.2220\n         0'],
  [sparse([1, 2], [1, 3], [4, 5]), '   (1,1)        4\n   (2,3)        5'],
  [
    times(ones(1, 8), 0.5),
    `  Columns 1 through 7\n\n${'    0.5000'.repeat(7)}\n\n  Column 8\n\n    0.5000`,
  ],
  ['100%', '100%'],
  [[], ''],
])('disp %#', (value, text) => {
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  disp(value);
  const printed = log.mock.calls.map(([line]) => line).join('\n');
  log.mockRestore();
  expect(printed).toBe(text);
});
