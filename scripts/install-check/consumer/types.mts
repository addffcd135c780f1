// Only compiled. The expected errors would not come from types that had decayed to `any`.
import { type ComplexMatrix, type Matrix, type SparseMatrix, lstsq, pinv, readMatrix } from 'ginv';
import * as pooled from 'ginv/async';
import { createCluster } from 'ginv/cluster';
import { sprand } from 'ginv/gallery';
import { rank } from 'ginv/matlab';

const A: SparseMatrix = sprand(3, 2, 0.5, [2, 1]);
export const x: Float64Array = lstsq(A, [1, 2, 3]).x;
export const H: Promise<Matrix> = pooled.pinv(A);
export const r: number = rank(pinv(A));

export const read: Matrix | SparseMatrix = undefined as unknown as ReturnType<typeof readMatrix>;
export const y: Float64Array = lstsq(readMatrix('A.mtx'), x).x;
export const Z: Promise<ComplexMatrix> = pooled.pinv(readMatrix<ComplexMatrix>('Z.npy'));

export const onCluster = (redis: string): Promise<Matrix> => createCluster({ redis }).pinv(A);

// @ts-expect-error: no such method
lstsq(A, x, { method: 'guess' });
// @ts-expect-error: no such option
void pooled.pinv(A, { tolerance: 1 });
// @ts-expect-error: the address is required
createCluster({});
// @ts-expect-error: a size is a number
sprand('3', 2, 0.5, [2, 1]);
// @ts-expect-error: a rank is a number
export const text: string = rank(A);
