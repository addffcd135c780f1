import { baGmres, cgls, greville, Matrix, readMatrix } from '../../../lib';
import { Random } from '../../../lib/core/random';
import { catalogue } from '../../support/catalogue';
import { dataPath, describeWithData } from '../../support/data';
import {
  build,
  column,
  gaussian,
  product,
  reference,
  relativeError,
  sparse,
  thrownBy,
  times,
  transposed,
} from '../../support/plain';

function dense(B) {
  const eye = Matrix.identity(B.cols);
  const columns = Array.from({ length: B.cols }, (_, j) => B.apply(eye.column(j)));
  return build(B.rows, B.cols, (i, j) => columns[j][i]);
}

describe.each(['classical', 'modified', 'global'])(
  '%s, with no dropping, is the pseudoinverse',
  (variant) => {
    const names = [
      '0×4',
      '4×0',
      '1×1',
      'all zero',
      'one row',
      'small tall',
      'small wide',
      'small singular',
      'repeated columns',
      'repeated rows',
      'Jordan block',
      'empty rows and columns',
    ];
    test.each(names)('%s', (name) => {
      const A = catalogue[name]();
      const { pinv, rank, condition } = reference(A);
      // Gram–Schmidt squares the condition number.
      const bound = Math.max(1e-11, 100 * Number.EPSILON * condition ** 2);
      for (const options of [{}, { ordering: 'natural', switchTol: 1e-11 }]) {
        const B = greville(A, { dropTol: 0, variant, ...options });
        expect(relativeError(dense(B), pinv)).toBeLessThan(bound);
        expect(B.dependentColumns).toHaveLength(Math.min(A.rows, A.cols) - rank);
      }
    });

    test.each([1e290, 1e-290])('times %d', (scale) => {
      const A = catalogue['small singular']();
      const B = greville(times(A, scale), { dropTol: 0, variant });
      expect(relativeError(times(dense(B), scale), reference(A).pinv)).toBeLessThan(1e-10);
    });
  },
);

test.each(['classical', 'global'])('%s drops by the norm of the earlier column', (variant) => {
  // k₂ = 0.001 and ‖a₁‖ = 100, so the entry goes once dropTol passes 0.1.
  const A = [
    [100, 0.1],
    [0, 1],
  ];
  expect(
    dense(greville(A, { dropTol: 0.09, switchTol: 0, ordering: 'natural', variant })).get(0, 1),
  ).toBeCloseTo(-0.001, 15);
  expect(
    dense(greville(A, { dropTol: 0.11, switchTol: 0, ordering: 'natural', variant })).get(0, 1),
  ).toBe(0);
});

test.each(['classical', 'modified', 'global'])('%s switches by rule (5.133)', (variant) => {
  // The third column has ‖u‖ = 0.005 and a norm near 1, and those before it ‖A₂‖_F = 5.
  const A = [
    [3, 0, 0.6],
    [0, 4, 0.8],
    [0, 0, 0.005],
  ];
  const dependent = (switchTol) => [
    ...greville(A, { dropTol: 0, switchTol, ordering: 'natural', variant }).dependentColumns,
  ];
  expect([dependent(0.9e-3), dependent(1.1e-3)]).toEqual([[], [2]]);
});

test('the order and the cap both limit fill', () => {
  // Every column meets the first, so taking that one first fills K.
  const n = 200;
  const A = sparse(n, n, (put) => {
    for (let j = 0; j < n; j++) [j, 0].forEach((k, first) => put(j, k, 1 + first));
  });
  const exact = { dropTol: 0, switchTol: 0 };
  expect(greville(A, { ...exact, ordering: 'natural' }).nnz).toBe((n * (n + 1)) / 2);
  expect(greville(A, exact).nnz).toBeLessThan(3 * n);
  expect(greville(A, { ...exact, ordering: 'natural', maxFill: 5 }).nnz).toBeLessThanOrEqual(6 * n);
});

test('one preconditioner serves many right-hand sides, and RIF serves CGLS', () => {
  const A = catalogue['graded columns']();
  const preconditioner = greville(A, { switchTol: 0 });
  for (const [seed, solver] of [baGmres, cgls].entries()) {
    const b = product(A, gaussian(A.cols, 1, seed));
    const { x, status, iterations } = solver(A, b.data, { preconditioner });
    expect([status, iterations < 8]).toEqual(['converged', true]);
    expect(relativeError(product(A, column(x)), b)).toBeLessThan(1e-7);
  }
});

test.each([{ dropTol: -1 }, { droptol: 1 }, { maxFill: 0.5 }, { variant: 'global', maxFill: 3 }])(
  '%j is misuse',
  (options) => {
    expect(thrownBy(() => greville([[1]], options)).code).toBe('ERR_OPTION');
  },
);

describeWithData("the thesis's experiments", () => {
  /** Tall, and without empty rows and columns. */
  function load(name) {
    const given = readMatrix(dataPath('lsq', `${name}.mat`)).toDense();
    const A = (given.rows < given.cols ? transposed(given) : given)
      .toArray()
      .filter((row) => row.some(Boolean));
    const isUsed = A[0].map((_, j) => A.some((row) => row[j] !== 0));
    return A.map((row) => row.filter((_, j) => isUsed[j]));
  }

  test.each([
    ['lp_cycle', 1e-6, 1e-7, 15, 4],
    ['Maragal_2', 1e-4, 1e-3, 38, 36],
    ['lp_maros', 1e-6, 0, 0, 3],
    ['lp_share1b', 1e-3, 0, 0, 6],
    ['lp_capri', 1e-2, 0, 0, 17],
  ])('%s', (name, dropTol, switchTol, dependent, steps) => {
    const A = load(name);
    const random = new Random(1);
    const preconditioner = greville(A, { dropTol, switchTol, ordering: 'natural' });
    const { status, iterations } = baGmres(
      A,
      A.map(() => random.uniform()),
      { preconditioner },
    );
    expect([status, preconditioner.dependentColumns.length]).toEqual(['converged', dependent]);
    expect(Math.abs(iterations - steps)).toBeLessThanOrEqual(Math.max(2, steps / 4));
    if (name !== 'lp_cycle') return;
    expect(Array.from(preconditioner.dependentColumns, (j) => j + 1)).toEqual([
      182, 184, 216, 237, 253, 717, 754, 961, 1221, 1239, 1260, 1261, 1278, 1640, 1859,
    ]);
  });
});
