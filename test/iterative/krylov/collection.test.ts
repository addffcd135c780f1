import { cgls, lsmr, lsqr, readMatrix } from '../../../lib';
import { dataPath, describeWithData } from '../../support/data';
import { relativeError } from '../../support/plain';
import { describeWithScipy, scipy, svdSolution } from '../../support/scipy';
import { general, randomVector, residuals } from './problems';

describeWithData('matrices from applications', () => {
  describeWithScipy('against SciPy', () => {
    test.each(['Maragal_2.mat', 'illc1033.rra', 'lp_brandy.mat'])('%s', (file) => {
      const A = readMatrix(dataPath('lsq', file));
      const b = randomVector(A.rows);
      const expected = svdSolution(A, b);
      for (const [, solver] of general) {
        const result = solver(A, b);
        expect(result.status).toBe('converged');
        expect(residuals(A.toDense(), b, result.x).normalResidual).toBeLessThan(1.01e-8);
        expect(result.residualNorm).toBeCloseTo(expected.residualNorm, 6);
        expect(relativeError(result.x, expected.x)).toBeLessThan(1e-3);
      }
    });

    test('the tenth iterates are the same', () => {
      const A = readMatrix(dataPath('lsq', 'well1033.mtx.gz'));
      const b = randomVector(A.rows);
      const program = `
from scipy.sparse.linalg import lsmr, lsqr
A, b = given['A'], np.array(given['b'])
A = scipy.sparse.csc_matrix((A['values'], A['rowIndex'], A['colPtr']), (A['rows'], A['cols']))
result = dict(lsmr=lsmr(A, b, maxiter=10)[0], lsqr=lsqr(A, b, iter_lim=10)[0])`;
      const expected = scipy(program, { A, b });
      const tenth = (solver) => solver(A, b, { maxIterations: 10 }).x;
      expect(relativeError(tenth(lsmr), expected.lsmr)).toBeLessThan(1e-11);
      expect(relativeError(tenth(lsqr), expected.lsqr)).toBeLessThan(1e-11);
      expect(relativeError(tenth(cgls), expected.lsqr)).toBeLessThan(1e-11);
    });
  });
});
