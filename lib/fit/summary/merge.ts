import { Accumulator, type Summary } from './accumulator';

/** The summary of all the rows of these, whose models differ only in the levels that they have met. */
export function merged(summaries: readonly Summary[]): Summary {
  if (summaries.length === 1) return summaries[0];
  const { model } = summaries[0];
  const columns = model.columns.map((column, j) => ({
    ...column,
    levels: [...new Set(summaries.flatMap((part) => part.model.columns[j].levels))],
  }));
  const codes = columns.map(({ levels }) => new Map(levels.map((level, code) => [level, code])));
  // The largest part knows best where the centre lies.
  const { frame } = summaries.reduce((a, b) => (b.rows > a.rows ? b : a));
  const accumulator = new Accumulator({ ...model, columns }, frame);
  for (const part of summaries) {
    accumulator.merge(
      part,
      (j, code) => codes[j].get(part.model.columns[j].levels[code]) as number,
    );
  }
  return accumulator.summary();
}
