// `--weights FILE`
import { Option } from 'commander';
import { GinvError, misuse } from '../../core/errors';
import { densified } from '../../core/operand';
import { nonNegative } from '../../core/options';
import { nameOf } from '../../io/bytes/disk';
import type { InputFlags } from './input-flags';
import { Rows } from './rows';
import { checkInputs, openSecondInput } from './second-input';

export interface WeightFlags {
  readonly weights?: string;
  readonly weightsVariable?: string;
}

export const weightFlags = [
  new Option('--weights <file>', 'minimise Σ wᵢrᵢ²; with --target, a column or a file'),
  new Option('--weights-variable <name>', 'the variable that holds them in that file'),
];

/** The file of weights, if there is one. `others` are the files that the command reads besides. */
export function openWeights(
  others: readonly (string | undefined)[],
  options: InputFlags & WeightFlags,
): WeightFile | undefined {
  const { weights: path, weightsVariable: variable } = options;
  if (path === undefined) {
    if (variable === undefined) return undefined;
    throw new GinvError('ERR_OPTION', '--weights-variable needs --weights FILE');
  }
  for (const other of others) if (other !== undefined) checkInputs(other, path, options);
  const input = openSecondInput(path, options, variable, '--weights-variable');
  return new WeightFile(
    nameOf(path),
    new Rows(nameOf(path), 'blocks' in input ? input.blocks : [densified(input.A)]),
  );
}

export class WeightFile {
  private taken = 0;

  constructor(
    private readonly name: string,
    private readonly rows: Rows,
  ) {}

  /** The next weights. If there are too few it gives none, and `finish` will throw. */
  take(count: number): Float64Array | undefined {
    const block = this.rows.take(count);
    if (!block) return undefined;
    if (block.cols !== 1) {
      throw misuse('ERR_SHAPE', this.name, 'one column of weights', `${block.cols} columns`);
    }
    const weights = checkedWeights(this.name, block.data, this.taken);
    this.taken += count;
    return weights;
  }

  /** Checks that there was one weight for each row of A. */
  finish(rows: number): void {
    const count = this.rows.count();
    if (count === rows) return;
    throw misuse('ERR_SHAPE', this.name, `${rows} weights, as A has ${rows} rows`, `${count}`);
  }

  takeAll(rows: number): Float64Array | undefined {
    const weights = this.take(rows);
    this.finish(rows);
    return weights;
  }
}

/** For a block of a file's weights, after `before` other rows. Errors count the rows from 1. */
function checkedWeights(name: string, weights: Float64Array, before: number): Float64Array {
  const i = weights.findIndex((weight) => !nonNegative.accepts(weight));
  if (i < 0) return weights;
  const code = Number.isFinite(weights[i]) ? 'ERR_OPTION' : 'ERR_NOT_FINITE';
  throw misuse(code, name, nonNegative.expected, `${weights[i]} in row ${before + i + 1}`);
}
