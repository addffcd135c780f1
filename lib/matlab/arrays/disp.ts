// MATLAB's `format short`.
import { entriesOf, isSparse } from '../../core/operand';
import { largestMagnitude } from '../../kernels/norms';
import { type AnyMatrix, toMatrix, type Value } from '../values';
import { entryAt, forEachEntry, isScalar } from './entries';

const LINE_WIDTH = 80;

/** How all the entries of one matrix are written. */
interface Layout {
  readonly width: number;
  /** The common factor is 10 to this power. */
  readonly exponent: number;
  write(value: number): string;
}

/** Prints a matrix, a number or a string as MATLAB does. */
export function disp(value: Value | string | boolean): void {
  if (typeof value === 'string') return console.log(value);
  if (typeof value === 'boolean') return console.log(`   ${Number(value)}`);
  const A = toMatrix('A', value);
  if (A.rows * A.cols > 0) print(A, (line) => console.log(line));
}

function print(A: AnyMatrix, line: (text: string) => void): void {
  const layout = layoutFor(entriesOf(A), isScalar(A));
  const cell = (value: number): string => {
    const word = Number.isFinite(value) ? undefined : `${value}`.replace('Infinity', 'Inf');
    return (word ?? (value === 0 ? '0' : layout.write(value))).padStart(layout.width);
  };
  if (layout.exponent !== 0) line(`   1.0e${signedExponent(layout.exponent)} *\n`);
  if (isSparse(A)) {
    if (A.nnz === 0) line(`   All zero sparse: ${A.rows}×${A.cols}`);
    const [before, after] = [`${A.rows}`.length + 4, `${A.cols}`.length + 4];
    return forEachEntry(A, (i, j, value) =>
      line(`${`(${i + 1}`.padStart(before)},${`${j + 1})`.padEnd(after)}${cell(value)}`),
    );
  }
  const perLine = Math.floor((LINE_WIDTH - 1) / layout.width);
  for (let first = 0; first < A.cols; first += perLine) {
    const count = Math.min(perLine, A.cols - first);
    if (count < A.cols) {
      const title = count > 1 ? `Columns ${first + 1} through` : 'Column';
      line(`${first > 0 ? '\n' : ''}  ${title} ${first + count}\n`);
    }
    for (let i = 0; i < A.rows; i++) {
      line(Array.from({ length: count }, (_, k) => cell(entryAt(A, i, first + k))).join(''));
    }
  }
}

function layoutFor(entries: Float64Array, isAlone: boolean): Layout {
  const finite = entries.filter(Number.isFinite);
  const largest = largestMagnitude(finite);
  if (largest < 1e9 && finite.every(Number.isInteger)) {
    return { width: largest < 1000 ? 6 : 12, exponent: 0, write: String };
  }
  const [, magnitude] = scientific(largest);
  if (magnitude >= -3 && magnitude < 3) {
    return { width: 10, exponent: 0, write: (value) => value.toFixed(4) };
  }
  if (isAlone) {
    const write = (value: number): string => `${scientific(value)[0]}e${signedExponent(magnitude)}`;
    return { width: 13, exponent: 0, write };
  }
  const exponent = magnitude < 0 ? magnitude + 1 : magnitude;
  return { width: 10, exponent, write: (value) => (value / 10 ** exponent).toFixed(4) };
}

function scientific(value: number): [digits: string, exponent: number] {
  const [digits, exponent] = value.toExponential(4).split('e');
  return [digits, Number(exponent)];
}

function signedExponent(exponent: number): string {
  return `${exponent < 0 ? '-' : '+'}${`${Math.abs(exponent)}`.padStart(2, '0')}`;
}
