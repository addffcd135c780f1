import {
  abGmres,
  baGmres,
  cgls,
  diagonalScaling,
  innerSor,
  lsmr,
  lsqr,
  minimalResidual,
  minres,
} from '../../../lib';
import { column, gaussian, product, reference, relativeError, times } from '../../support/plain';
import { patchy } from './support';

const descent = (options) => (A) => minimalResidual(A, { steps: 2, ...options });

const TALL = [
  ['diagonalScaling', diagonalScaling, { baGmres, cgls, lsqr, lsmr }],
  ['innerSor', innerSor, { baGmres }],
  ['left', descent({}), { baGmres, minres }],
  ['left with dropping', descent({ dropTol: 0.05 }), { baGmres }],
  ['rows', descent({ variant: 'rows' }), { baGmres }],
];

const WIDE = [
  ['diagonalScaling', diagonalScaling, { abGmres, cgls, lsqr, lsmr }],
  ['innerSor', innerSor, { abGmres }],
  ['right', descent({}), { abGmres, minres }],
  ['right with dropping', descent({ dropTol: 0.05 }), { abGmres }],
];

describe.each([
  ['tall', patchy(60, 20), TALL],
  ['wide', patchy(20, 60), WIDE],
])('a %s matrix with an empty row and column', (shape, A, pairings) => {
  describe.each(pairings)('%s', (name, builder, solvers) => {
    // Only B = M·Aᵀ is sure to ignore the part of b outside the range of A.
    const isConsistent = shape === 'wide' || name.endsWith('dropping');
    const b = isConsistent ? product(A, gaussian(A.cols, 1)) : gaussian(A.rows, 1);
    const shortest = product(reference(A).pinv, b);

    test.each(Object.entries(solvers))('solves with %s, at any scale', (_, solver) => {
      for (const scale of [1, 1e290, 1e-290]) {
        const scaledA = times(A, scale);
        const preconditioner = builder(scaledA);
        const result = solver(scaledA, times(b, scale).data, { preconditioner, tol: 1e-11 });
        const x = column(result.x);
        expect(result.status).toBe('converged');
        expect(relativeError(product(A, x), product(A, shortest))).toBeLessThan(1e-9);
        if (preconditioner.keepsRowSpace) expect(relativeError(x, shortest)).toBeLessThan(1e-9);
      }
    });
  });
});
