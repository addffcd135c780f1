import { describe, GinvError, misuse } from '../../core/errors';
import { SparseMatrix } from '../../core/sparse-matrix';
import { requireHeap } from '../bytes/heap';
import type { MpsProblem, Nonlinearity } from './interface';

/** What the heap holds until the problem is made. */
const BYTES_PER_NAME = 400;
const BYTES_PER_ENTRY = 64;
/** What one `Map` can hold. */
const MOST_NAMES = 2 ** 24 - 1;

export interface Row {
  readonly name: string;
  readonly type: string;
  /** Its place in A, or −1 for a row of type N. */
  readonly index: number;
  rhs?: number;
  range?: number;
  /** Its linear part alone need not hold, as the row is quadratic or conditional. */
  isLifted?: boolean;
}

export interface Column {
  readonly name: string;
  readonly index: number;
  /** It stands between integer markers. */
  readonly isMarked: boolean;
  cost?: number;
  lower?: number;
  upper?: number;
  isSemiContinuous?: boolean;
}

/** What the file has said so far. The format's defaults apply once it has said everything. */
export class Draft {
  name = '';
  sense?: 'min' | 'max';
  objectiveName?: string;
  objective?: Row;
  readonly rows = new Map<string, Row>();
  readonly constraints: Row[] = [];
  readonly columns = new Map<string, Column>();
  /** With the line where each first shows. */
  readonly nonlinear = new Map<Nonlinearity, number>();
  readonly notes = new Set<string>();
  private readonly i: number[] = [];
  private readonly j: number[] = [];
  private readonly values: number[] = [];
  private readonly lines: number[] = [];

  addEntry(row: Row, column: Column, value: number, line: number): void {
    if (row.index < 0 || value === 0) return;
    this.i.push(row.index);
    this.j.push(column.index);
    this.values.push(value);
    this.lines.push(line);
  }

  /** Call it after each line, which may have added a name or some entries. */
  checkRoom(line: number): void {
    const { rows, columns, values } = this;
    const complaint = (): string => `line ${line}: the rows, columns and entries are too many`;
    requireHeap(
      BYTES_PER_NAME * (rows.size + columns.size) + BYTES_PER_ENTRY * values.length,
      complaint,
    );
    if (Math.max(rows.size, columns.size) > MOST_NAMES)
      throw new GinvError('ERR_TOO_LARGE', complaint());
  }

  addNonlinearity(kind: Nonlinearity, line: number): void {
    if (!this.nonlinear.has(kind)) this.nonlinear.set(kind, line);
  }

  toProblem(): MpsProblem {
    const columns = [...this.columns.values()];
    const rowBounds = this.constraints.map(boundsOfRow);
    const bounds = columns.map((column) => this.boundsOfColumn(column));
    return {
      name: this.name,
      sense: this.sense ?? 'min',
      c: Float64Array.from(columns, ({ cost = 0 }) => cost),
      offset: 0 - (this.objective?.rhs ?? 0),
      A: this.toMatrix(columns),
      rowLower: Float64Array.from(rowBounds, ([lower]) => lower),
      rowUpper: Float64Array.from(rowBounds, ([, upper]) => upper),
      lower: Float64Array.from(bounds, ([lower]) => lower),
      upper: Float64Array.from(bounds, ([, upper]) => upper),
      rowNames: this.constraints.map(({ name }) => name),
      colNames: columns.map(({ name }) => name),
      relaxed: [...this.nonlinear.keys()],
    };
  }

  private boundsOfColumn({ lower, upper, isMarked, isSemiContinuous }: Column): [number, number] {
    // Such a variable is 0 or within its bounds. The relaxation is the interval that holds both.
    if (isSemiContinuous) return [Math.min(0, lower ?? 0), Math.max(0, upper ?? Infinity)];
    if (lower !== undefined) return [lower, upper ?? Infinity];
    if (upper === undefined && isMarked) {
      this.notes.add('took integer variables without bounds to lie between 0 and 1');
      return [0, 1];
    }
    if (upper !== undefined && upper < 0) {
      this.notes.add('took variables with only a negative upper bound to have no lower bound');
      return [-Infinity, upper];
    }
    return [0, upper ?? Infinity];
  }

  /** Readers add a repeated entry, or keep the first, or the last. So it is refused. */
  private toMatrix(columns: Column[]): SparseMatrix {
    const { i, j, values, constraints } = this;
    const A = SparseMatrix.fromTriplets(constraints.length, columns.length, i, j, values);
    if (A.nnz === values.length) return A;
    const order = [...values.keys()].sort((p, q) => j[p] - j[q] || i[p] - i[q]);
    const [repeat] = order.filter((p, k) => j[p] === j[order[k - 1]] && i[p] === i[order[k - 1]]);
    const [column, row] = [columns[j[repeat]].name, constraints[i[repeat]].name].map(describe);
    const expected = `one entry for column ${column} in row ${row}`;
    throw misuse('ERR_PARSE', `line ${this.lines[repeat]}`, expected, 'a second');
  }
}

/** A range R widens a row to |R|: downward for L, upward for G, and by its sign for E. */
function boundsOfRow({ type, rhs = 0, range, isLifted }: Row): [number, number] {
  if (isLifted) return [-Infinity, Infinity];
  const width = Math.abs(range ?? (type === 'E' ? 0 : Infinity));
  const isDownward = type === 'L' || (type === 'E' && (range ?? 0) < 0);
  if (width === Infinity) return isDownward ? [-Infinity, rhs] : [rhs, Infinity];
  return isDownward ? [rhs - width, rhs] : [rhs, rhs + width];
}
