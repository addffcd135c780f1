// The public semidefinite matrices: Laplacians against their graphs, the rest against SciPy.
import { lstsq, readMatrix, SparseMatrix } from '../../../lib';
import { dataPath, describeWithData, readFacts } from '../../support/data';
import { describeWithScipy } from '../../support/scipy';
import { posedByScipy } from './eigh';
import { expectNetworkSolution } from './graphs';
import { expectLstsq, expectOwnWork, METHODS, rightHandSides } from './problems';

const load = (file) => SparseMatrix.from(readMatrix(dataPath('psd', file)));
const stored = (storage, A) => (storage === 'dense' ? A.toDense() : A);
const isLaplacian = ({ file }) => file.includes('laplacian');

const affordableRoutes = (n) => [
  ['sparse', 'auto'],
  ['sparse', 'cholesky'],
  ...(n <= 5000 ? [['sparse', 'aasen']] : []),
  ...(n <= 3000 ? METHODS.map((method) => ['dense', method]) : []),
];

describeWithData('semidefinite collection', () => {
  const facts = readFacts('psd', 'facts.tsv');

  describe.each(facts.filter(isLaplacian))('$file', ({ file, n, nullity }) => {
    let A;
    beforeAll(() => (A = load(file)));

    test.each(affordableRoutes(n))('%s, %s', (storage, method) => {
      const B = rightHandSides(A);
      const result = lstsq(stored(storage, A), B, { method });
      expect(result.rank).toBe(n - nullity);
      expectOwnWork(result, method);
      expectNetworkSolution(A, B, result);
    });
  });

  describeWithScipy("equals SciPy's solution", () => {
    describe.each(facts.filter((row) => !isLaplacian(row)))('$file', ({ file, n, nullity }) => {
      let truth;
      beforeAll(() => ([truth] = posedByScipy([load(file)])));

      test.each(affordableRoutes(n))('%s, %s', (storage, method) => {
        expect(expectLstsq(stored(storage, truth.A), method, truth).rank).toBe(n - nullity);
      });
    });
  });
});
