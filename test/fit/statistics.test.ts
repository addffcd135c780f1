import { readFileSync } from 'node:fs';
import { fit } from '../../lib';
import { criticalT, fTail, twoSidedP } from '../../lib/fit/inference/distributions';
import { dataPath, describeWithData } from '../support/data';
import { answers, table, tails } from './statsmodels-answers.json';
import { byName, expectClose, noise, recordsOf } from './support';

describe.each(answers)('y ~ $formula as in statsmodels', (answer) => {
  const options = { target: 'y', ...answer.options };
  const model = fit(table, options);

  test('has its terms and statistics', () => {
    expect(Object.keys(byName(model)).sort()).toEqual(Object.keys(answer.terms).sort());
    for (const { name, estimate, stdError, t, p, estimable } of model.terms) {
      expectClose([estimate, stdError, t, p], answer.terms[name]);
      expect(estimable).toBe(true);
    }
    for (const [name, value] of Object.entries(answer.statistics)) expectClose(model[name], value);
    expectClose(model.residuals.subarray(0, 3), answer.residuals);
    expectClose(
      model.fitted.map((value, i) => value + model.residuals[i]),
      table.y,
    );
    expect([model.collinear, model.warnings]).toEqual([[], []]);
  });

  test('predicts with both intervals', () => {
    const { predictions: wanted } = answer;
    const rows = recordsOf(table).slice(0, 1);
    const [mean, one] = ['confidence', 'prediction'].map((interval) =>
      model.predict(rows, { interval, level: 0.9 }),
    );
    expectClose(model.predict(rows), wanted.mean);
    expectClose(one.stdError, wanted.mean_se);
    expectClose([...mean.lower, ...mean.upper], [...wanted.mean_ci_lower, ...wanted.mean_ci_upper]);
    expectClose([...one.lower, ...one.upper], [...wanted.obs_ci_lower, ...wanted.obs_ci_upper]);
  });

  test('gives a contrast', () => {
    const { estimate, stdError, p, lower, upper } = model.contrast(answer.contrast.weights);
    expectClose([estimate, stdError, p, lower, upper], answer.contrast.found);
  });

  test('is the same for records', () => {
    expect(fit(recordsOf(table), options).terms).toEqual(model.terms);
  });
});

test("the distributions are SciPy's, far into the tails", () => {
  for (const [t, df, p] of tails.t) expectClose(twoSidedP(-t, df), p, 1e-8);
  for (const [f, a, b, p] of tails.f) expectClose(fTail(f, a, b), p, 1e-8);
  for (const [level, df, t] of tails.critical) expectClose(criticalT(level, df), t, 1e-8);
});

describeWithData("NIST's certified coefficients and standard errors", () => {
  test.each([
    ['Norris', 1, 1e-12],
    ['Pontius', 2, 1e-11],
    ['NoInt1', 1, 1e-14],
    ['NoInt2', 1, 1e-14],
    ['Filip', 10, 1e-12],
    ['Longley', 1, 1e-12],
    ['Wampler1', 5, 1e-8],
    ['Wampler2', 5, 1e-12],
    ['Wampler3', 5, 1e-8],
    ['Wampler4', 5, 1e-7],
    ['Wampler5', 5, 1e-6],
  ])('%s', (name, degree, error) => {
    const text = readFileSync(dataPath('nist', `${name}.dat`), 'utf8');
    const certified = [...text.matchAll(/^ +B\d+ +(\S+) +(\S+)/gm)];
    const lines = text.trim().split('\n').slice(60);
    const rows = lines.map((line) => ({ ...line.trim().split(/\s+/).map(Number) }));
    const model = fit(rows, { target: '0', powers: { 1: degree }, intercept: !/NoInt/.test(name) });
    const [estimates, errors] = [1, 2].map((k) => certified.map((match) => Number(match[k])));
    expectClose(
      model.terms.map(({ estimate }) => estimate),
      estimates,
      error,
    );
    expectClose(
      model.terms.map(({ stdError }) => stdError),
      errors,
      errors[0] === 0 ? error : 1e-12,
    );
    expectClose(model.rSquared, Number(/R-Squared +(\S+)/.exec(text)[1]), 1e-12);
  });
});

describe('units', () => {
  const t = Array.from({ length: 600 }, (_, i) => 1.7e9 + 6 * i);
  const y = t.map((time) => ((time - t[0] - 1800) / 180) ** 2);

  test('a parabola in Unix seconds is found, from a power or from a column of squares', () => {
    const model = fit({ t, y }, { target: 'y', powers: { t: 2 } });
    expectClose(byName(model)['t^2'], 180 ** -2, 1e-13);
    expectClose(model.predict({ t: [t[0] + 3600] }), [100], 1e-13);
    const squares = fit({ t, tt: t.map((time) => time * time), y }, { target: 'y' });
    expect([squares.rank, squares.rSquared]).toEqual([3, expect.closeTo(1, 6)]);
  });

  test('centring does not take the rounding of a column for information', () => {
    const hours = t.map((time) => Number((time / 3600).toPrecision(15)));
    expect(fit({ t, hours, y }, { target: 'y' }).collinear).toEqual([['t', 'hours']]);
  });

  test.each([1e-140, 1e140])('columns of size %d change no test', (size) => {
    const [x, e] = [noise(30, 1), noise(30, 2)];
    const options = { target: 'y', powers: { x: 2 } };
    const scaled = { x: x.map((value) => value * size), y: e.map((value) => value * size) };
    expectClose(
      Object.values(byName(fit(scaled, options), 't')),
      Object.values(byName(fit({ x, y: e }, options), 't')),
    );
  });
});

test('says when the tests mean nothing', () => {
  const of = (y) => fit({ x: y.map((_, i) => i), y }, { target: 'y' });
  expect(of([1, 5])).toMatchObject({
    df: 0,
    sigma: NaN,
    warnings: [expect.stringMatching(/no standard/)],
  });
  expect(of([0.1, 0.1, 0.1])).toMatchObject({
    rSquared: NaN,
    f: NaN,
    warnings: [expect.stringMatching(/constant/)],
  });
  expect(of([0.1, 0.2, 0.3]).warnings).toEqual([expect.stringMatching(/exact/)]);
});
