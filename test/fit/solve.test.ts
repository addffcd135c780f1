// What `ginv solve --target` and a cluster's shards share.
import { lstsqAccumulator } from '../../lib';
import { modelledTable } from '../../lib/fit/data/table';
import { reduce } from '../../lib/fit/solve/reduce';
import { solveReduced } from '../../lib/fit/solve/solve';
import { stateOf } from '../../lib/fit/solve/state';
import { merged } from '../../lib/fit/summary/merge';
import { relativeError } from '../support/plain';
import { answers, table } from './statsmodels-answers.json';
import { expectClose, mix, noise, recordsOf } from './support';

const reduced = (data, options = {}) =>
  reduce(modelledTable(data, { target: 'y', ...options }), {});
const [a, b, c, d, y] = [1, 2, 3, 4, 5].map((seed) => noise(40, seed));

test('a tolerance finds columns that are only nearly collinear', () => {
  const reduction = reduced(
    { a, near: mix([1, a], [1e-9, b]), c, twice: mix([2, c]), d, y },
    { intercept: false },
  );
  const groups = [
    [0, 1],
    [2, 3],
  ].map((columns) => ({ columns, redundant: 1 }));
  expect(solveReduced(reduction, {}).collinear).toEqual([groups[1]]);
  expect(solveReduced(reduction, { tol: 1e-6 }).collinear).toEqual(groups);
});

test.each([{}, { method: 'svd' }])(
  'copies share a coefficient so that x is shortest, with %j',
  (options) => {
    const reduction = reduced({ a, twice: mix([2, a]), y: mix([5, a]) }, { intercept: false });
    const { x, minimumNorm } = solveReduced(reduction, options);
    expect(relativeError(x, [1, 2])).toBeLessThan(1e-14);
    expect(minimumNorm).toBe(true);
  },
);

test('an intercept is kept beside two copies of times in microseconds', () => {
  const times = a.map((_, i) => 1.7e15 + 6e10 * i);
  const reduction = reduced({ times, again: times, y: times.map((_, i) => 3 + i / 2) });
  const slope = 0.5 / 6e10;
  expectClose(solveReduced(reduction, {}).x, [3 - slope * 1.7e15, slope / 2, slope / 2]);
  const { x, rank, minimumNorm } = solveReduced(reduction, { method: 'svd' });
  expect([rank, minimumNorm]).toEqual([2, false]);
  expectClose(x[1] + x[2], slope);
});

test('a table with thousands more columns than rows is solved, without its groups', () => {
  const columns = Array.from({ length: 4200 }, (_, j) => [1, j % 2]);
  const { x, rank, collinear } = solveReduced(
    reduced({ ...columns, y: [3, 1] }, { intercept: false }),
    {},
  );
  expect([rank, collinear]).toEqual([2, undefined]);
  expectClose(x.subarray(0, 2), [2 / 2100, 1 / 2100]);
});

test.each([0, 1, 5, 6])('parts with their own levels and centres merge into model %i', (k) => {
  const { options, terms, statistics } = answers[k];
  const rows = recordsOf(table).sort((p, q) => q.town.localeCompare(p.town));
  const categorical = ['town', 'kind', 'year'];
  const [one, two, three] = [rows.slice(0, 1), rows.slice(1, 20), rows.slice(20)].map(
    (part) => reduced(part, { ...options, categorical }).summary,
  );
  const summary = merged([merged([one, two]), three]);
  const solution = solveReduced({ summary }, {});
  const wanted = solution.terms.names.map((name) => terms[name][0]);
  expectClose(solution.x, wanted);
  expectClose(solution.rSquared, statistics.rSquared);
  expectClose(lstsqAccumulator(stateOf(summary, rows.length)).solve().x, wanted);
});
