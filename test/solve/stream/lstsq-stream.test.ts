import { Readable } from 'node:stream';
import * as pooled from 'ginv/async';
import { lstsqAccumulator, lstsqStream, Matrix, SparseMatrix } from 'ginv';
import {
  build,
  column,
  errorBound,
  gaussian,
  geometric,
  minus,
  norm,
  product,
  reference,
  relativeError,
  thrownBy,
  times,
  withSingularValues,
} from '../../support/plain';

const rowsOf = (M, from, to) => build(to - from, M.cols, (i, j) => M.get(from + i, j));

async function* blocksOf(A, B, height, form = (M) => M) {
  for (let i = 0; i < A.rows; i += height) {
    const end = Math.min(A.rows, i + height);
    const b = rowsOf(B, i, end);
    yield { A: form(rowsOf(A, i, end)), b: B.cols === 1 ? b.data : b };
  }
}

function expectSolved(result, A, B, tol?) {
  const exact = reference(A, tol);
  const X = product(exact.pinv, B);
  const residualNorm = norm(minus(product(A, X), B).data);
  expect(result.rank).toBe(exact.rank);
  expect(relativeError(result.x.data ?? result.x, X.data)).toBeLessThan(
    Math.max(1e-13, errorBound(exact, X.data, residualNorm)),
  );
  expect(Math.abs(result.residualNorm - residualNorm)).toBeLessThan(1e-9 * norm(B.data));
}

const A = withSingularValues(6000, 12, geometric(7, 1, 1e-3));
const b = gaussian(6000, 1, 5);

describe.each([
  ['ginv', lstsqStream],
  ['ginv/async', pooled.lstsqStream],
])('lstsqStream of %s', (_, stream) => {
  test.each([7, 2731, 6000])(
    'gives the shortest solution from blocks of %d rows',
    async (height) => {
      const result = await stream(blocksOf(A, b, height));
      expectSolved(result, A, b);
      expect([result.rows, result.state.rows, result.x.length]).toEqual([6000, 6000, 12]);
    },
  );

  test('takes sparse blocks, several right-hand sides and a Node stream', async () => {
    const S = build(9000, 6, (i, j) => ((i + j) % 5 === 0 && j < 5 ? Math.sin(i) : 0));
    const B = gaussian(9000, 3);
    const result = await stream(Readable.from(blocksOf(S, B, 5000, SparseMatrix.from)));
    expect(result.x).toBeInstanceOf(Matrix);
    expectSolved(result, S, B);
  });

  test('goes on from a state, which it leaves alone, and passes on tol', async () => {
    const state = lstsqAccumulator().add(rowsOf(A, 0, 100), b.data.subarray(0, 100));
    for (const from of [state, JSON.parse(JSON.stringify(state))]) {
      const rest = [
        [rowsOf(A, 100, 6000), b.data.subarray(100)],
        [[], []],
      ];
      expectSolved(await stream(rest, { state: from, tol: 0.02 }), A, b, 0.02);
    }
    expect(state.rows).toBe(100);
  });

  test('reports rows, and is cancelled while its source is silent', async () => {
    const controller = new AbortController();
    const heard = [];
    async function* stalling() {
      yield [
        [[1], [2]],
        [1, 2],
      ];
      controller.abort();
      await new Promise(() => {});
    }
    const call = stream(stalling(), {
      signal: controller.signal,
      onProgress: ({ done }) => heard.push(done),
    });
    await expect(call).rejects.toMatchObject({ code: 'ABORT_ERR' });
    expect(heard).toEqual([2]);
  });

  test.each([
    ['ERR_SHAPE', /no rows/, []],
    ['ERR_TYPE', /^blocks:/, 3],
    ['ERR_TYPE', /^blocks\[0\]:/, [[1, 2, 3]]],
    [
      'ERR_SHAPE',
      /^blocks\[1\]: A: expected 1 col/,
      [
        [[[1]], [1]],
        [[[1, 2]], [1]],
      ],
    ],
    [
      'ERR_NOT_FINITE',
      /^blocks\[0\]: b\[1\]/,
      [
        [
          [[1], [2]],
          [1, NaN],
        ],
      ],
    ],
  ])('refuses with %s, %s', async (code, message, blocks) => {
    await expect(stream(blocks)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});

describe('an accumulator', () => {
  const of = (M, B) => lstsqAccumulator().add(M, B.data);

  test.each([1e-300, 1, 1e300])('solves at the scale %d', (scale) => {
    const X = product(reference(A).pinv, b);
    const result = of(times(A, scale), times(b, scale)).solve();
    expect([result.rank, relativeError(result.x, X.data) < 1e-8]).toEqual([7, true]);
  });

  test('takes its tolerance from all the rows, not from the triangle', () => {
    // 1e-13 is above 3·eps and below 6000·eps.
    const M = withSingularValues(6000, 3, [1, 0.5, 1e-13]);
    expect(of(M, b).solve()).toMatchObject({ rank: 2, warnings: [] });
  });

  test.each([undefined, 0])('solves a wide problem with tol %s', (tol) => {
    const [W, c] = [gaussian(4, 9), gaussian(4, 1, 3)];
    expectSolved(of(W, c).solve({ tol }), W, c);
  });

  test('damps as the ridge equations say', () => {
    const { x } = of(A, b).solve({ damp: 0.3 });
    const r = minus(b, product(A, column(x)));
    const gradient = Array.from(x, (_, j) =>
      A.column(j).reduce((sum, a, i) => sum + a * r.data[i], 0),
    );
    expect(
      relativeError(
        gradient,
        x.map((value) => 0.09 * value),
      ),
    ).toBeLessThan(1e-11);
  });

  test('merges in any tree, with empty ones and with itself', () => {
    const parts = [0, 1, 2, 3].map((k) =>
      of(rowsOf(A, 1500 * k, 1500 * k + 1500), rowsOf(b, 1500 * k, 1500 * k + 1500)),
    );
    const whole = lstsqAccumulator(lstsqAccumulator().save())
      .merge(parts[3].merge(parts[0].save()))
      .merge(parts[1].merge(parts[2]))
      .merge(lstsqAccumulator());
    expectSolved(whole.solve(), A, b);
    const once = whole.solve().residualNorm;
    expect(whole.merge(whole).rows).toBe(12000);
    expect(whole.solve().residualNorm / once).toBeCloseTo(Math.SQRT2, 12);
  });

  test('is unchanged by what it refuses', () => {
    const state = of(A, b);
    const huge = new Matrix(2, 12).data.fill(1e308);
    const refused = [
      () => state.add(new Matrix(2, 12, huge), [1, 1]),
      () => state.add(new Matrix(2, 12), [1, Infinity]),
      () => state.add(new Matrix(2, 12), new Matrix(2, 2)),
      () => state.merge(of(gaussian(2, 2), gaussian(2, 1))),
    ];
    expect(refused.map((call) => thrownBy(call).code)).toEqual([
      'ERR_OVERFLOW',
      'ERR_NOT_FINITE',
      'ERR_SHAPE',
      'ERR_SHAPE',
    ]);
    expect(state.rows).toBe(6000);
    expectSolved(state.solve(), A, b);
  });
});

describe('a saved state', () => {
  // R = [2 6; 0 4], written by Python's struct.pack('<3d', 2, 6, 4).
  const version1 = {
    format: 'ginv-lstsq',
    version: 1,
    rows: 5,
    cols: 1,
    rightHandSides: 1,
    isVector: true,
    triangle: 'AAAAAAAAAEAAAAAAAAAYQAAAAAAAABBA',
  };

  test('of version 1 opens', () => {
    const state = lstsqAccumulator(version1);
    const { x, residualNorm } = state.solve();
    expect([state.rows, ...x, residualNorm]).toEqual([5, 3, 4]);
  });

  test.each([
    ['ERR_TYPE', { format: 'other' }],
    ['ERR_UNSUPPORTED', { version: 2 }],
    ['ERR_PARSE', { rows: -1 }],
    ['ERR_PARSE', { cols: 2 ** 30 }],
    ['ERR_PARSE', { triangle: version1.triangle.slice(4) }],
    ['ERR_PARSE', { triangle: '/'.repeat(32) }],
  ])('is refused with %s for %j', (code, damage) => {
    expect(thrownBy(() => lstsqAccumulator({ ...version1, ...damage })).code).toBe(code);
  });
});
