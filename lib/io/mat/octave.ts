// The text that Octave's `save` writes by default: for each variable, `# name:`, `# type:`, some
// more such keys, and the values. Structs and cells hold further variables in the same form.

import { matrixOf } from '../../core/block';
import { interleave } from '../../core/complex/matrix';
import { COMPLEX, copyEntry, REAL, type Scalar } from '../../core/complex/scalar';
import { describe, GinvError, misuse } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import { requireDenseRoom } from '../../core/memory';
import type { Operand } from '../../core/operand';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { zeros } from '../../kernels/zeros';
import type { Allowance } from '../bytes/allowance';
import { fromTriplets } from '../stored-sparse';
import { checkShape } from '../triplets';
import {
  checkNesting,
  checkRange,
  damaged,
  insistingOnA,
  toFull,
  toShape,
  type Variable,
} from '../variable';
import { OctaveText } from './octave-text';

type Value = Omit<Variable, 'name'>;

const NUMERIC = /^((float|u?int\d+|bool|complex|sparse|diagonal|null)[ _])*(scalar|matrix|bool)$/;

export function listOctave(bytes: Buffer, allowance: Allowance): Variable[] {
  const text = new OctaveText(bytes);
  const variables: Variable[] = [];
  while (text.findVariable()) variables.push(readVariable(text, allowance, 0));
  return insistingOnA(variables);
}

function readVariable(text: OctaveText, allowance: Allowance, depth: number): Variable {
  checkNesting(depth);
  allowance.describe(1);
  const name = text.need('name');
  const type = text.need('type').replace(/^global /, '');
  const members = (count: number): Variable[] => {
    const found: Variable[] = [];
    while (found.length < count) {
      if (!text.findVariable()) throw damaged(`${describe(name)} lacks some of its parts`);
      found.push(readVariable(text, allowance, depth + 1));
    }
    return found;
  };
  return { name, ...readValue(text, type, members) };
}

function readValue(text: OctaveText, type: string, members: (count: number) => Variable[]): Value {
  if (type.endsWith('string')) return readString(text);
  if (type === 'cell') {
    const dimensions = readDimensions(text);
    const items = members(dimensions.reduce((product, size) => product * size, 1));
    const cells: Variable['cells'] = () => {
      const [rows, cols] = toShape(dimensions);
      return { rows, cols, items };
    };
    return { kind: 'a cell array', cells };
  }
  if (type === 'scalar struct' || type === 'struct' || type === 'class') {
    text.key('classname');
    if (text.key('ndims')) text.line();
    const fields = members(text.count('length'));
    if (type === 'scalar struct') return { kind: 'a struct', fields: () => fields };
    return { kind: type === 'class' ? 'an object' : 'an array of structs' };
  }
  if (type === 'function handle') {
    // An anonymous function is followed by the variables that it has captured.
    for (const key of ['octaveroot', 'path', 'subtype']) text.key(key);
    if (text.line() === '@<anonymous>') text.line();
    members(checkRange('length', Number(text.key('length') ?? 0), 0, Infinity));
    return { kind: 'a function' };
  }
  const values = text.takeValues();
  if (!NUMERIC.test(type) && !/range$|^permutation matrix$/.test(type)) {
    return { kind: `of the type ${describe(type)}` };
  }
  return { kind: 'a matrix', read: () => readMatrix(values(), type) };
}

function readString(text: OctaveText): Value {
  if (text.key('ndims')) {
    text.characters(
      text
        .line()
        .split(/\s+/)
        .reduce((product, size) => product * Number(size), 1),
    );
    return { kind: 'text of several dimensions' };
  }
  const rows: (() => string)[] = [];
  for (let left = text.count('elements'); left > 0; left--) {
    rows.push(text.characters(text.count('length')));
  }
  return { kind: 'text', text: () => rows.map((row) => row()) };
}

function readDimensions(text: OctaveText): number[] {
  if (!text.key('ndims')) return [text.count('rows'), text.count('columns')];
  return text
    .line()
    .split(/\s+/, 64)
    .map((size) => checkRange('a dimension', Number(size), 0, Infinity));
}

function readMatrix(text: OctaveText, type: string): Operand {
  const scalar = type.includes('complex') ? COMPLEX : REAL;
  if (type.endsWith('range')) return readRange(text);
  if (type.startsWith('permutation')) return readPermutation(text);
  if (!type.endsWith('matrix')) return matrixOf(scalar, 1, 1, text.numbers(scalar.width, scalar));
  if (type.startsWith('sparse')) return readSparse(text, scalar);
  // With `ndims` the values go by columns, and otherwise by rows.
  const isByColumns = text.has('ndims');
  const [rows, cols] = toShape(readDimensions(text));
  const isDiagonal = type.includes('diagonal');
  const count = isDiagonal ? Math.min(rows, cols) : rows * cols;
  const values = text.numbers(scalar.width * count, scalar);
  checkShape(rows, cols, count);
  if (isByColumns) return toFull(rows, cols, values, scalar);
  const A = zeros(rows, cols, scalar);
  for (let k = 0; k < count; k++) {
    const place = isDiagonal ? k + k * rows : Math.floor(k / cols) + (k % cols) * rows;
    copyEntry(scalar.width, values, k, A.data, place);
  }
  return A;
}

function readSparse(text: OctaveText, scalar: Scalar): CompressedColumns {
  const [entries, rows, cols] = ['nnz', 'rows', 'columns'].map((key) => text.count(key));
  const stride = 2 + scalar.width;
  const numbers = text.numbers(stride * entries, scalar);
  const part = (offset: number, base: number): Float64Array =>
    new Float64Array(entries).map((_, k) => numbers[stride * k + offset] - base);
  const values = scalar === REAL ? part(2, 0) : interleave(part(2, 0), part(3, 0));
  return fromTriplets(rows, cols, part(0, 1), part(1, 1), values, scalar);
}

function readPermutation(text: OctaveText): Matrix {
  const n = text.count('size');
  const isByColumns = text.need('orient') === 'c';
  const indices = text.numbers(n);
  const P = zeros(n, n);
  indices.forEach((index, k) => {
    const other = checkRange('an index', index, 1, n) - 1;
    P.data[isByColumns ? other + k * n : k + other * n] = 1;
  });
  return P;
}

/** As in Octave, a last step that passes the limit by rounding alone is kept, and ends on it. */
function readRange(text: OctaveText): Matrix {
  const keys = text.line();
  if (!/^[#%] base, (limit|length), increment$/.test(keys)) {
    throw misuse('ERR_UNSUPPORTED', 'a range', 'its base, limit and increment', describe(keys));
  }
  const [base, limit, step] = text.numbers(3);
  const isConstant = keys.includes('length');
  const steps = step === 0 ? -1 : Math.floor(((limit - base) / step) * (1 + 3 * Number.EPSILON));
  const count = isConstant ? limit : Math.max(0, steps + 1);
  if (!Number.isInteger(count) || count < 0)
    throw new GinvError('ERR_PARSE', 'the range has no end');
  checkShape(1, count, 0);
  requireDenseRoom(1, count);
  const clamp = step > 0 ? Math.min : Math.max;
  const entry = (k: number): number => (isConstant ? base : clamp(base + k * step, limit));
  return new Matrix(
    1,
    count,
    new Float64Array(count).map((_, k) => entry(k)),
  );
}
