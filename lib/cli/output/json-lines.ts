import { isComplexStorage } from '../../core/complex/matrix';
import { Matrix } from '../../core/matrix';
import { SparseMatrix } from '../../core/sparse-matrix';
import { jsonEntry } from '../../io/json/write';
import { printable } from '../../io/text/printable';
import { tableLines } from '../../io/write/table-lines';
import { ComplexVector } from '../../io/write/writable';

/** One field or matrix row to a line: a large matrix would not fit in one string. */
export function* jsonLines(fields: object): Iterable<string> {
  const entries = Object.entries(fields).filter(
    ([, value]) => value !== undefined && typeof value !== 'function',
  );
  yield '{';
  for (const [k, [name, value]] of entries.entries()) {
    const comma = k < entries.length - 1 ? ',' : '';
    if (value instanceof ComplexVector) {
      const { rows, data } = value.column;
      const entries = Array.from({ length: rows }, (_, p) => jsonEntry(2, data, p));
      yield `  "${name}": [${entries}]${comma}`;
    } else if (
      value instanceof Matrix ||
      value instanceof SparseMatrix ||
      isComplexStorage(value)
    ) {
      yield `  "${name}": [`;
      let i = 0;
      for (const row of tableLines(value, ',', jsonEntry))
        yield `    [${row}]${++i < value.rows ? ',' : ''}`;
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
