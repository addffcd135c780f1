// Hartmann and Hartwig's section 7.2: a profile-reducing order, and pivots that weigh stability
// against fill.
import { EPS } from '../../core/floating-point';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { frontalAasen } from '../../kernels/dense/tridiagonal';
import type { Decomposition } from '../decomposition/decomposition';
import type { Task } from '../decomposition/task';
import { throughTridiagonal } from './tridiagonal';

/** How small a pivot may be against the largest. If L grows too much, plain partial pivoting follows. */
const THRESHOLDS = [0.5, 1];

export function sparseAasen(A: CompressedColumns, task: Task): Decomposition | undefined {
  const level = peripheralLevels(A);
  for (const threshold of THRESHOLDS) {
    const C = frontalAasen(A, level, threshold, (EPS / 16) * task.tolerance.norm);
    const D = throughTridiagonal(A, C, task);
    if (D) return D;
  }
  return undefined;
}

/** Each node's distance from one end of its component. Sweeping by level keeps the front narrow. */
function peripheralLevels({ cols: n, colPtr, rowIndex }: CompressedColumns): Int32Array {
  const level = new Int32Array(n);
  const visitedIn = new Int32Array(n);
  let sweeps = 0;
  const farthestFrom = (root: number): number => {
    const queue = [root];
    level[root] = 0;
    visitedIn[root] = ++sweeps;
    for (const j of queue) {
      for (let p = colPtr[j]; p < colPtr[j + 1]; p++) {
        const i = rowIndex[p];
        if (visitedIn[i] === sweeps) continue;
        visitedIn[i] = sweeps;
        level[i] = level[j] + 1;
        queue.push(i);
      }
    }
    return queue[queue.length - 1];
  };
  for (let j = 0; j < n; j++) if (visitedIn[j] === 0) farthestFrom(farthestFrom(farthestFrom(j)));
  return level;
}
