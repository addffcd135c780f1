import { withOwnEntries } from '../core/operand';
import { columnNorms } from '../kernels/blas';
import { divideColumns } from '../kernels/diagonal';
import { analyse, type Analysis, consume } from './analyse';

/** Column norms closer than this cannot turn a clear gap into a wrong rank. */
const WIDE_SPREAD = 1e4;

/** Adds a warning when the default tolerance lost rank only to the units of A's columns. */
export function warnOfColumnScaling({ A: { matrix: A }, D, tolerance, warnings }: Analysis): void {
  if (tolerance.given !== undefined || D.rank === Math.min(A.rows, A.cols)) return;
  const norms = columnNorms(A);
  const nonzero = norms.filter((norm) => norm > 0).sort();
  if (D.rank === nonzero.length || nonzero[nonzero.length - 1] < WIDE_SPREAD * nonzero[0]) return;

  const equalized = divideColumns(
    withOwnEntries(A),
    norms.map((norm) => norm || 1),
  );
  const rank = consume(
    analyse(equalized, { sourceRows: tolerance.rows, singleSolve: true }),
    (scaled) => scaled.D.rank,
  );
  if (rank <= D.rank) return;
  warnings.push(
    `A has rank ${D.rank}, but rank ${rank} with its columns scaled to equal length; ` +
      'if their units are arbitrary, rescale them or lower tol',
  );
}
