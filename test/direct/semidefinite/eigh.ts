import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Matrix } from '../../../lib';
import { scipy } from '../../support/scipy';
import { scratchFolder } from '../../support/scratch';
import { rightHandSides } from './problems';

const PROGRAM = `
result = []
for problem in given:
    n = problem['n']
    w, Q = scipy.linalg.eigh(np.fromfile(problem['file']).reshape(n, n), driver='evd')
    kept = abs(w) > n * np.spacing(abs(w).max())
    w, Q = w[kept], Q[:, kept]
    Xt = (np.reshape(problem['B'], (-1, n)) @ Q / w) @ Q.T
    result.append(dict(X=Xt.ravel(), rank=len(w), norm=abs(w).max(),
                       condition=abs(w).max() / abs(w).min()))`;

/** Right-hand sides for each symmetric matrix, solved by SciPy's eigendecomposition. */
export function posedByScipy(matrices) {
  const folder = scratchFolder();
  const sides = matrices.map(rightHandSides);
  const given = matrices.map((A, k) => {
    // JSON would take longer than the decomposition.
    const file = join(folder, `${k}.bin`);
    writeFileSync(file, Matrix.from(A).data);
    return { file, n: A.rows, B: sides[k].data };
  });
  return scipy(PROGRAM, given).map((truth, k) => ({
    ...truth,
    A: matrices[k],
    B: sides[k],
    X: new Matrix(sides[k].rows, sides[k].cols, truth.X),
  }));
}
