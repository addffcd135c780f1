import { fit, setLimits } from '../../lib';
import { Random } from '../../lib/core/random';
import { byName, expectClose, noise } from './support';

// Rows come in equal pairs with errors of ±1/2, so the coefficients are exact and σ is known.
function panel(rows, firmOf, monthOf) {
  const draws = noise(rows / 2, 1);
  const pairs = Array.from({ length: rows }, (_, i) => i >> 1);
  const [firms, months] = [firmOf, monthOf].map((levelOf) => draws.map((_, k) => levelOf(k)));
  return {
    x: pairs.map((k) => 1e6 + draws[k]),
    firm: pairs.map((k) => firms[k]),
    month: pairs.map((k) => months[k]),
    y: pairs.map((k, i) => 2 * draws[k] + Math.sqrt(firms[k]) - months[k] + (i % 2) - 0.5),
  };
}
const options = { target: 'y', categorical: ['firm', 'month'] };

test('thousands of levels, which come late, need no dense matrix', () => {
  const [rows, random] = [120_000, new Random(2)];
  const data = panel(
    rows,
    (k) => 5999 - Math.floor(k / 10),
    (k) => random.index(k < 30_000 ? 6 : 12),
  );
  // The triangular factor of all terms would take 290 MB.
  const limits = setLimits({ memory: 4e7 });
  let model;
  try {
    model = fit(data, options);
  } finally {
    setLimits(limits);
  }
  const found = byName(model);
  expect(model.rank).toBe(6012);
  expectClose([found.x, found['firm=4900'], found['month=11']], [2, 70, -11]);
  expectClose(model.sigma, Math.sqrt(rows / 4 / (rows - 6012)));
  expectClose(model.residuals.subarray(-2), [-0.5, 0.5], 1e-8);
});

test('two factors that fall into separate sets are estimable only within each', () => {
  const random = new Random(3);
  const data = panel(
    8000,
    (k) => k % 400,
    (k) => 50 * (k % 2) + random.index(50),
  );
  const model = fit(data, options);
  expect([model.rank, model.collinear.map(({ length }) => length)]).toEqual([499, [250]]);
  expectClose(model.contrast({ 'firm=9': 1, 'firm=1': -1 }).estimate, 2);
  expect(model.contrast({ 'firm=9': 1, 'firm=4': -1 }).estimable).toBe(false);
});

test('a level that comes late gets its own slope', () => {
  const x = noise(150_000, 4);
  const g = x.map((_, i) => (i < 140_000 ? 'b' : 'a'));
  const y = x.map((value, i) => (g[i] === 'a' ? 1 + 2 * value : 5 - value));
  const model = fit({ x, g, y }, { target: 'y', interactions: [['x', 'g']] });
  expectClose(Object.values(byName(model)), [1, 2, 4, -3], 1e-11);
});

test('a high power of a long sorted column keeps its rank', () => {
  const t = Float64Array.from({ length: 400_000 }, (_, i) => 1.7e12 + i);
  const y = t.map((_, i) => Math.sin(i / 50_000));
  const model = fit({ t, y }, { target: 'y', powers: { t: 18 } });
  expect(model.rank).toBe(19);
  expectClose(model.predict({ t: [1.7e12 + 50_000] }), [Math.sin(1)]);
});
