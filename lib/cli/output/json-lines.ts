import { Matrix } from '../../core/matrix';
import { SparseMatrix } from '../../core/sparse-matrix';
import { printable } from '../../io/text/printable';
import { tableLines } from '../../io/write/table-lines';

/** One field or matrix row to a line: a large matrix would not fit in one string. */
export function* jsonLines(fields: object): Iterable<string> {
  const entries = Object.entries(fields).filter(
    ([, value]) => value !== undefined && typeof value !== 'function',
  );
  yield '{';
  for (const [k, [name, value]] of entries.entries()) {
    const comma = k < entries.length - 1 ? ',' : '';
    if (value instanceof Matrix || value instanceof SparseMatrix) {
      yield `  "${name}": [`;
      let i = 0;
      for (const row of tableLines(value, ',')) yield `    [${row}]${++i < value.rows ? ',' : ''}`;
      yield `  ]${comma}`;
    } else {
      yield `  "${name}": ${printable(JSON.stringify(value, withPlainArrays))}${comma}`;
    }
  }
  yield '}';
}

function withPlainArrays(_key: string, value: unknown): unknown {
  return value instanceof Float64Array || value instanceof Int32Array ? Array.from(value) : value;
}
