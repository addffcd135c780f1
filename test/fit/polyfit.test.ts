import { readFileSync } from 'node:fs';
import { polyfit } from '../../lib';
import { dataPath, describeWithData } from '../support/data';
import { thrownBy } from '../support/plain';

const near = (values) => values.map((value) => expect.closeTo(value, 12));

describeWithData("NIST's certified polynomials", () => {
  const names = ['Filip', 'Norris', 'Pontius', ...[1, 2, 3, 4, 5].map((k) => `Wampler${k}`)];
  test.each(names)('%s', (name) => {
    const text = readFileSync(dataPath('nist', `${name}.dat`), 'latin1');
    const certified = [...text.matchAll(/^\s*B\d+\s+(-?[\d.]\S*)/gm)].map(([, v]) => Number(v));
    const lines = text.slice(text.lastIndexOf('Data:')).trim().split('\n').slice(1);
    const [y, x] = [0, 1].map((k) => lines.map((line) => Number(line.trim().split(/\s+/)[k])));
    const { coefficients, rank } = polyfit(x, y, certified.length - 1);
    const worst = Math.max(...certified.map((value, k) => Math.abs(coefficients[k] / value - 1)));
    expect(rank).toBe(certified.length);
    // Wampler 3 to 5 have residuals far larger than their polynomial's constant.
    expect(-Math.log10(worst)).toBeGreaterThan(
      { Wampler3: 12, Wampler4: 10, Wampler5: 8 }[name] ?? 13,
    );
  });
});

test('a cubic in millisecond timestamps', () => {
  const start = Date.UTC(2024, 0, 1);
  const cubic = (ms) => [0.5, -3, 2, 7].reduce((sum, c) => (sum * (ms - start)) / 1000 + c);
  const x = Array.from({ length: 100 }, (_, k) => start + 100 * k);
  const { evaluate, coefficients, rank, residualNorm } = polyfit(x, x.map(cubic), 3);
  expect(rank).toBe(4);
  expect(residualNorm).toBeLessThan(1e-11);
  expect(evaluate(start + 12_345)).toBeCloseTo(cubic(start + 12_345), 10);
  expect([...evaluate([start, start + 1000])]).toEqual(near([7, 6.5]));
  expect(coefficients[3] / 0.5e-9).toBeCloseTo(1, 12);
  expect(coefficients[0] / cubic(0)).toBeCloseTo(1, 12);
});

test('a whole weight repeats a point, and a weight of zero removes it', () => {
  const weighted = polyfit([0, 1, 2, 1e300], [0, 3, 1, 5], 1, { weights: [1, 2, 1, 0] });
  // The line through the mean (1, 7/4), with slope 1/2.
  expect([...weighted.coefficients, weighted.residualNorm]).toEqual(near([1.25, 0.5, 2.5]));
});

test('too few distinct points give their number, and the lowest degree', () => {
  const line = polyfit([1, 1, 3, 3], [1, 3, 6, 6], 3);
  expect([line.rank, ...line.coefficients]).toEqual([2, ...near([0, 2, 0, 0])]);
  expect(polyfit([5, 5], [1, 3], 2).evaluate(9)).toBeCloseTo(2, 14);
  expect(polyfit([], [], 1)).toMatchObject({ rank: 0, coefficients: new Float64Array(2) });
});

test.each([
  [[[1, 2], [1], 1], 'ERR_SHAPE', /^y: expected 2 entries/],
  [[[1, NaN], [1, 2], 1], 'ERR_NOT_FINITE', /^x\[1\]/],
  [[[1, 2], [1, 2], 1.5], 'ERR_SHAPE', /^degree/],
  [[[1, 2], [1, 2], 1, { weights: [1, -1] }], 'ERR_OPTION', /weights\[1\]/],
  [[[0, 1e-200, 2e-200], [0, 1, 0], 2], 'ERR_OVERFLOW', /rescale x/],
])('%j is refused', (args, code, message) => {
  const error = thrownBy(() => polyfit(...args));
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
});
