import { execFileSync } from 'node:child_process';
import { needing, pythonEnv as env, pythonWith } from './needs';

const python = pythonWith('scipy');

/** Like `describe`, for tests that need SciPy. */
export const describeWithScipy = needing('SciPy', describe);

/** Runs Python on the variable `given`, and returns what it leaves in `result`, both as JSON. */
export function scipy(program, given) {
  const script = [
    'import json, sys, numpy as np, scipy.linalg, scipy.sparse',
    'given = json.load(sys.stdin)',
    program,
    'json.dump(result, sys.stdout, default=lambda x: x.tolist())',
  ].join('\n');
  const input = JSON.stringify(given, (_, value) =>
    ArrayBuffer.isView(value) ? Array.from(value) : value,
  );
  return JSON.parse(execFileSync(python, ['-c', script], { input, env, maxBuffer: 2 ** 28 }));
}

/** The truncated SVD's solution for a sparse A, with what an error bound needs. */
export function svdSolution(A, b) {
  const program = `
A = given['A']
A = scipy.sparse.csc_matrix((A['values'], A['rowIndex'], A['colPtr']), (A['rows'], A['cols']))
x, _, rank, s = scipy.linalg.lstsq(A.toarray(), given['b'], cond=max(A.shape) * 2.0**-52)
result = dict(x=x, rank=rank, norm=s[0], condition=s[0] / s[rank - 1],
              residualNorm=np.linalg.norm(given['b'] - A @ x))`;
  return scipy(program, { A, b });
}
