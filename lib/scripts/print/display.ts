// What `disp` prints, and a statement without a semicolon, in Octave's layout.
import { numbl } from '../numbl/load';
import type { Sparse, Tensor, Value } from '../numbl/types';
import { isNonzero, numbersOf, rowsOfText } from '../numbl/values';
import { type Format, layoutOf } from './numbers';
import { general } from './printf';

const LINE_WIDTH = 80;

type Numbers = Omit<Tensor, 'kind'>;

/** The value under its name. */
export function display(name: string, value: Value, format: Format): string {
  return text(named(name, value, format));
}

export function disp(value: Value, format: Format): string {
  const line = oneLine(value, format);
  return text(line === undefined ? body(value, format) : [line]);
}

const text = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');
const gap = ({ isCompact }: Format): string[] => (isCompact ? [] : ['']);
const indented = (lines: string[], by: number): string[] =>
  lines.map((line) => line && ' '.repeat(by) + line);

function named(name: string, value: Value, format: Format): string[] {
  const line = oneLine(value, format);
  if (line !== undefined) return [`${name} = ${line}`];
  const { kind } = value as { kind: string };
  const heading =
    kind === 'struct' ? ['  scalar structure containing the fields:', ...gap(format)] : [];
  return [
    `${name} =`,
    ...(kind === 'cell' ? [] : gap(format)),
    ...heading,
    ...body(value, format),
    '',
  ];
}

function oneLine(value: Value, format: Format): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'object') {
    if (value.kind === 'sparse_matrix') return undefined;
    if (value.kind === 'char') return rowsOfText(value).length === 1 ? value.value : undefined;
    if (value.kind === 'cell' && value.data.length === 0) return `{}(${value.shape.join('x')})`;
  }
  const numbers = numbersOf(value);
  if (!numbers || numbers.data.length > 1) return undefined;
  if (numbers.data.length === 0)
    return `[](${[...numbers.shape, 0].slice(0, Math.max(numbers.shape.length, 2)).join('x')})`;
  const entry = writerOf(numbers, format)(0);
  return isNonzero(numbers.imag) ? entry : entry.trimStart();
}

function body(value: Value, format: Format): string[] {
  if (typeof value !== 'object') return [];
  switch (value.kind) {
    case 'tensor':
      return pages(value, format);
    case 'sparse_matrix':
      return sparseLines(value, format);
    case 'char':
      return rowsOfText(value);
    case 'cell': {
      const label = (k: number): string => `[${subscripts(k, value.shape)}]`;
      const items = value.data.flatMap((item, k) => named(label(k), item, format));
      return ['{', ...indented(items, 2), '}'];
    }
    case 'struct':
      return indented(
        [...value.fields].flatMap(([name, field]) => named(name, field, format)),
        4,
      );
    case 'struct_array': {
      const heading = `  ${value.shape.join('x')} struct array containing the fields:`;
      return [heading, ...gap(format), ...indented(value.fieldNames, 4)];
    }
    default:
      return numbl.displayValue(value).split('\n');
  }
}

function subscripts(index: number, shape: readonly number[]): number[] {
  let rest = index;
  return shape.map((size) => {
    const subscript = rest % size;
    rest = (rest - subscript) / size;
    return subscript + 1;
  });
}

/** Writes entry k, in the width that all have. */
function writerOf(numbers: Numbers, format: Format): (k: number) => string {
  const { data, cls } = numbers;
  const imag = isNonzero(numbers.imag) ? numbers.imag : undefined;
  if (cls === 'logical') return (k) => `${data[k]}`;
  const digits = cls === 'single' ? Math.min(format.digits, 7) : format.digits;
  const { width, write } = layoutOf(data, imag, { ...format, digits });
  if (!imag) return (k) => write(data[k]).padStart(width);
  return (k) => {
    const [re, im] = [write(data[k]), write(Math.abs(imag[k]))];
    const sign = imag[k] < 0 || Object.is(imag[k], -0) ? '-' : '+';
    return `${re.padStart(width)} ${sign} ${im.padStart(width - 1)}i`;
  };
}

function pages(numbers: Numbers, format: Format): string[] {
  const [rows, cols, ...more] = numbers.shape;
  const write = writerOf(numbers, format);
  if (more.length === 0) return columns(rows, cols, write, format);
  const size = rows * cols;
  return Array.from({ length: numbers.data.length / size }, (_, page) => [
    ...(page > 0 ? [''] : []),
    `ans(:,:,${subscripts(page, more)}) =`,
    ...gap(format),
    ...columns(rows, cols, (k) => write(page * size + k), format),
  ]).flat();
}

/** A matrix that is wider than a line comes in groups of columns. */
function columns(
  rows: number,
  cols: number,
  write: (k: number) => string,
  format: Format,
): string[] {
  const atOnce = Math.max(Math.floor(LINE_WIDTH / (write(0).length + 2)), 1);
  const lines: string[] = [];
  for (let first = 0; first < cols; first += atOnce) {
    const end = Math.min(first + atOnce, cols);
    if (cols > atOnce) {
      const link = end - first === 2 ? 'and' : 'through';
      const heading =
        end - first === 1 ? ` Column ${end}:` : ` Columns ${first + 1} ${link} ${end}:`;
      lines.push(...(first > 0 ? gap(format) : []), heading, ...gap(format));
    }
    for (let i = 0; i < rows; i++) {
      let line = '';
      for (let j = first; j < end; j++) line += `  ${write(i + j * rows)}`;
      lines.push(line);
    }
  }
  return lines;
}

function sparseLines({ m, n, ir, jc, pr, pi }: Sparse, format: Format): string[] {
  const percent = (100 * jc[n]) / (m * n);
  const share = m * n > 0 ? ` [${general(percent, percent > 99 ? 3 : 2)}%]` : '';
  const lines = [`Compressed Column Sparse (rows = ${m}, cols = ${n}, nnz = ${jc[n]}${share})`, ''];
  for (let j = 0; j < n; j++) {
    for (let p = jc[j]; p < jc[j + 1]; p++) {
      const entry = pi ? ({ kind: 'complex_number', re: pr[p], im: pi[p] } as const) : pr[p];
      lines.push(`  (${ir[p] + 1}, ${j + 1}) -> ${oneLine(entry, format)}`);
    }
  }
  return lines;
}
