import * as ginv from '../../../lib';
import { awkward, awkwardKinds, dotProduct } from '../../support/awkward';
import { EPS, norm } from '../../support/plain';

const transposed = (A) => A[0].map((_, j) => A.map((row) => row[j]));
const times = (A, x) => A.map((row) => dotProduct(row, x));
const magnitudes = (A) => A.map((row) => row.map(Math.abs));

describe.each(['baGmres', 'abGmres', 'cgls', 'lsqr', 'lsmr', 'minres'])('%s', (name) => {
  test.each(awkwardKinds)('says converged only if ‖Aᵀr‖ ≤ tol·‖Aᵀb‖, on %s', (kind) => {
    let converged = 0;
    for (let seed = 1; seed <= 10; seed++) {
      const { A, b } = awkward(kind, seed);
      const At = transposed(A);
      const isPlain = name !== 'minres' || kind.startsWith('Laplacians');
      const preconditioner = isPlain ? undefined : ginv.minimalResidual(A, { steps: 0 });
      const { x, status, residualNorm } = ginv[name](A, b, { preconditioner });
      const r = times(A, x).map((value, i) => b[i] - value);
      const terms = times(magnitudes(A), x.map(Math.abs)).map((sum, i) => sum + Math.abs(b[i]));
      expect(Math.abs(residualNorm - norm(r))).toBeLessThanOrEqual(30 * EPS * norm(terms));
      if (status !== 'converged') continue;
      converged++;
      const rounding = 30 * EPS * norm(times(magnitudes(At), terms));
      expect(norm(times(At, r))).toBeLessThanOrEqual(1e-8 * norm(times(At, b)) + rounding);
    }
    expect(converged).toBeGreaterThan(4);
  });
});
