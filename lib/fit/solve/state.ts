// A model as the saved state of an `lstsqAccumulator`, which also carries the survey of its rows.
import { view } from '../../core/block';
import { asReal } from '../../core/complex/parts';
import { Matrix } from '../../core/matrix';
import { copy } from '../../kernels/rearrange';
import { fromSaved, type SavedLstsq, toSaved } from '../../solve/stream/saved';
import { Survey } from '../../solve/stream/survey';
import { basisOf, termsOf } from '../design/terms';
import type { Summary } from '../summary/accumulator';
import { reducedDesign, triangleOf } from './design';

export function stateOf(summary: Summary, rows: number, survey?: Survey): SavedLstsq {
  const { cells } = termsOf(basisOf(summary));
  const R = triangleOf(reducedDesign(summary, cells));
  const shape = { rows, cols: cells.length, rightHandSides: 1, isVector: true };
  return toSaved({ ...shape, R, findings: survey?.findings ?? {} });
}

export function surveyIn(state: SavedLstsq): Survey {
  const { findings, R, rows, cols } = fromSaved('state', state);
  const survey = new Survey();
  survey.merge(
    findings,
    asReal(copy(view(R, 0, 0, cols, cols))),
    rows,
    () => new Matrix(cols, cols),
  );
  return survey;
}
