// MATLAB's `format short`.
import { type Complex, holdsComplex } from '../../core/complex/scalar';
import { entriesOf, isSparse, type Operand } from '../../core/operand';
import { largestMagnitude } from '../../kernels/norms';
import { refuseMore } from '../surplus';
import { type Numeric, toNumeric } from '../values';
import { entryAt, forEachEntry, isScalar, storedCount } from './entries';

const LINE_WIDTH = 80;

/** How all the entries of one matrix are written. */
interface Layout {
  readonly width: number;
  /** The common factor is 10 to this power. */
  readonly exponent: number;
  write(value: number): string;
}

/** Prints a matrix, a number or a string as MATLAB does. */
export function disp(value: Numeric | string | boolean): void {
  refuseMore('disp', arguments, 1);
  if (typeof value === 'string') return console.log(value);
  if (typeof value === 'boolean') return console.log(`   ${Number(value)}`);
  const A = toNumeric('A', value);
  if (A.rows * A.cols > 0) print(A, (line) => console.log(line));
}

function print(A: Operand, line: (text: string) => void): void {
  const isComplex = holdsComplex(A);
  const layout = layoutFor(A);
  const figure = (value: number): string => {
    if (!Number.isFinite(value)) return `${value}`.replace('Infinity', 'Inf');
    return value === 0 && !isComplex ? '0' : layout.write(value);
  };
  const cell = ({ re, im }: Complex): string => {
    const first = figure(re).padStart(layout.width - (isComplex ? 1 : 0));
    if (!isComplex) return first;
    return `${first} ${im < 0 ? '-' : '+'}${figure(Math.abs(im)).padStart(layout.width - 3)}i`;
  };
  if (layout.exponent !== 0) line(`   1.0e${signedExponent(layout.exponent)} *\n`);
  if (isSparse(A)) {
    if (storedCount(A) === 0) line(`   All zero sparse: ${A.rows}×${A.cols}`);
    const [before, after] = [`${A.rows}`.length + 4, `${A.cols}`.length + 4];
    return forEachEntry(A, (i, j, re, im) =>
      line(`${`(${i + 1}`.padStart(before)},${`${j + 1})`.padEnd(after)}${cell({ re, im })}`),
    );
  }
  const perLine = Math.floor((LINE_WIDTH - 1) / cell({ re: 0, im: 0 }).length);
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

function layoutFor(A: Operand): Layout {
  const finite = entriesOf(A).filter(Number.isFinite);
  const largest = largestMagnitude(finite);
  if (!holdsComplex(A) && largest < 1e9 && finite.every(Number.isInteger)) {
    return { width: largest < 1000 ? 6 : 12, exponent: 0, write: String };
  }
  const [, magnitude] = scientific(largest);
  if (magnitude >= -3 && magnitude < (holdsComplex(A) ? 2 : 3)) {
    return { width: 10, exponent: 0, write: (value) => value.toFixed(4) };
  }
  if (isScalar(A)) {
    const write = (value: number): string => {
      const [digits, exponent] = scientific(value);
      return `${digits}e${signedExponent(exponent)}`;
    };
    return { width: holdsComplex(A) ? 14 : 13, exponent: 0, write };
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
