// Dense columns are left out of the Cholesky factor, and brought back by Sherman–Morrison–Woodbury.
import { solveLp } from '../../lib';
import { Random } from '../../lib/core/random';
import { denseColumnsOf, ShermanMorrison } from '../../lib/lp/newton/sherman-morrison';
import {
  column,
  dot,
  gaussian,
  product,
  relativeError,
  sparse,
  transposed,
} from '../support/plain';

const [ROWS, COLS] = [120, 300];
const apply = (A, x) => product(A, column(x)).data;

/** A band, but for these columns, which are full. */
function withDenseColumns(dense) {
  const random = new Random(3);
  return sparse(ROWS, COLS, (put) => {
    for (let j = 0; j < COLS; j++) {
      if (dense.includes(j)) for (let i = 0; i < ROWS; i++) put(i, j, 0.5 - random.uniform());
      else
        for (const k of [0, 1, 7]) put((j + k) % ROWS, j, (k ? -0.3 : 1) * (1 + random.uniform()));
    }
  });
}

afterEach(() => jest.restoreAllMocks());

describe.each([[[130]], [[125, 200, 201, 299]]])('with the dense columns %j', (dense) => {
  const A = withDenseColumns(dense);
  const At = transposed(A.toDense());

  // The solver's conjugate gradients would make up for a wrong step, so it is tried without them.
  test('one solve inverts AΘAᵀ, for one Θ after another', () => {
    expect([...denseColumnsOf(A)]).toEqual(dense);
    const factor = new ShermanMorrison(A, Int32Array.from(dense));
    for (const seed of [1, 2]) {
      const theta = gaussian(COLS, 1, seed).data.map(Math.exp);
      const y = gaussian(ROWS, 1, seed + 2).data;
      const r = apply(
        A,
        apply(At, y).map((value, j) => theta[j] * value),
      );
      const found = new Float64Array(ROWS);
      expect(factor.update(theta)).toBe(true);
      factor.solve(r, found);
      expect(relativeError(found, y)).toBeLessThan(1e-8);
    }
    factor.release();
  });

  test.each(['auto', 'cholesky'])(
    '%s reaches a planted optimum with them split off',
    (linearSolver) => {
      // x and the reduced costs z are complementary, and the dense columns are in the basis.
      const isBasic = (j) => dense.includes(j) || j < ROWS - dense.length;
      const sizes = gaussian(COLS, 1, 5).data.map((value) => 1 + Math.abs(value));
      const x = sizes.map((size, j) => (isBasic(j) ? size : 0));
      const c = apply(At, gaussian(ROWS, 1, 6).data).map((value, j) => value + sizes[j] - x[j]);
      const b = apply(A, x);

      const solve = jest.spyOn(ShermanMorrison.prototype, 'solve');
      const result = solveLp({ c, A, rowLower: b, rowUpper: b }, { linearSolver, presolve: false });
      expect(result).toMatchObject({ status: 'optimal', denseColumns: dense.length });
      expect(result.objective / dot(c, x)).toBeCloseTo(1, 7);
      expect(relativeError(result.x, x)).toBeLessThan(1e-6);
      // No step fell back on a factor of all the columns.
      const splits = solve.mock.contexts.map(({ denseColumns }) => denseColumns.length);
      expect(new Set(splits)).toEqual(new Set([dense.length]));
    },
  );
});
