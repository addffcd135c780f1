// Calls that reach the addon, each worker's script and each dependency that is loaded on demand.
import assert from 'node:assert/strict';
import { GinvError, Matrix, SparseMatrix, lstsq, readMatrix, writeMatrix } from 'ginv';
import * as pooled from 'ginv/async';
import { createCluster } from 'ginv/cluster';
import { sprand } from 'ginv/gallery';
import { lsqminnorm } from 'ginv/matlab';
import { loadScripts } from 'ginv/scripts';
import { writeMat73, writeWorkbook } from './foreign-files.mjs';
import { A, assertSolution, b } from './problem.mjs';

const sparse = SparseMatrix.fromTriplets(
  3,
  2,
  [0, 1, 2, 0, 1, 2],
  [0, 0, 0, 1, 1, 1],
  [1, 2, 3, 2, 4, 6],
);
assertSolution(lstsq(A, b).x);
assertSolution(lstsq(sparse, b, { method: 'cod' }).x);
assert.throws(() => lstsq(A, [1]), GinvError);

assertSolution(Matrix.from(lsqminnorm(A, new Matrix(3, 1, Float64Array.from(b)))).data);
assert(sprand(20, 10, 0.3, [2, 1]) instanceof SparseMatrix);

assertSolution((await pooled.lstsq(A, b)).x);
assert((await pooled.pinv(A)) instanceof Matrix);
await assert.rejects(pooled.lstsq(A, [1]), GinvError);

for (const file of ['A.npz', 'A.mat', 'A.mtx.gz']) {
  writeMatrix(file, A);
  assert.deepEqual(Matrix.from(readMatrix(file)).toArray(), A, file);
}
await writeMat73('A73.mat', Matrix.from(A));
writeWorkbook('A.xlsx', A);
for (const file of ['A73.mat', 'A.xlsx']) assert.deepEqual(readMatrix(file).toArray(), A, file);

// The optional peers are absent, so this is refused. Only a call would connect.
assert.throws(
  () => createCluster({ redis: 'redis://redis.invalid' }),
  (error) => error instanceof GinvError && /npm install bullmq ioredis/.test(error.message),
);
await assert.rejects(loadScripts(), { code: 'ERR_DEPENDENCY', message: /npm install .*numbl@/ });
