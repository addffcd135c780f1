import type { ColumnBlock } from '../../io/columns/interface';
import { placed } from '../../kernels/rearrange';
import type { Model } from '../design/model';
import type { Table } from './table';

/** A table, and the model of it. */
export interface Problem {
  readonly table: Table;
  readonly model: Model;
}

/** The same problem with new weights, in a column after the others. */
export function reweighted(
  { table, model }: Problem,
  weightsOf: (block: ColumnBlock) => Float64Array,
): Problem {
  const weights = table.columns.length;
  const name = model.weights === undefined ? 'weights' : table.columns[model.weights].name;
  const columns = [...table.columns, { name, place: weights, kind: 'number', levels: [] } as const];
  function* blocks(): Generator<ColumnBlock> {
    for (const block of table.blocks) {
      const values = placed(block.values, block.values.rows, weights + 1);
      values.column(weights).set(weightsOf(block));
      yield { values, lines: block.lines };
    }
  }
  return {
    table: {
      columns,
      blocks: { [Symbol.iterator]: blocks },
      placeOf: table.placeOf,
      gapCode: table.gapCode,
      get warnings() {
        return table.warnings;
      },
    },
    model: { ...model, columns, weights },
  };
}
