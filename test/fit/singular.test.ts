import { fit } from '../../lib';
import { Random } from '../../lib/core/random';
import { build, column, product, reference, relativeError } from '../support/plain';
import { byName, expectClose, mix, noise } from './support';

const [a, b, c, d, y] = [1, 2, 3, 4, 5].map((seed) => noise(40, seed));
const groupsOf = (columns, options = {}) =>
  fit({ ...columns, y }, { target: 'y', ...options }).collinear;

describe('collinear groups', () => {
  test('keep separate dependences apart, and leave the innocent out', () => {
    const [cm, gap, zero, thrice] = [
      mix([2.54, c]),
      mix([1, a], [-1, b]),
      mix([0, a]),
      mix([3, c]),
    ];
    expect(groupsOf({ a, c, d, b, cm, gap, zero, thrice })).toEqual([
      ['a', 'b', 'gap'],
      ['c', 'cm', 'thrice'],
      ['zero'],
    ]);
  });

  test('hold the intercept with a full set of dummies, a constant or a shifted copy', () => {
    const [p, q] = [0, 1].map((level) => a.map((_, i) => Number(i % 2 === level)));
    expect(groupsOf({ a, p, q })).toEqual([['intercept', 'p', 'q']]);
    expect(groupsOf({ a, k: a.map(() => 0.1) })).toEqual([['intercept', 'k']]);
    expect(groupsOf({ a, f: a.map((v) => 32 + 1.8 * v) })).toEqual([['intercept', 'a', 'f']]);
  });

  test('hold a term that is a billionth of its sum, but no pair that is only nearly collinear', () => {
    const near = mix([1, a], [1e-9, b]);
    expect(groupsOf({ a, b, c, near })).toEqual([['a', 'b', 'near']]);
    expect(groupsOf({ a, c, near })).toEqual([]);
  });

  test.each([true, false])(
    'are those that were planted, in any units (intercept: %s)',
    (intercept) => {
      const random = new Random(7);
      for (let trial = 0, seed = 10; trial < 40; trial++) {
        const rows = 30 + random.index(200);
        const [columns, planted] = [[], []];
        for (let group = 0; group < 4; group++) {
          const basis = Array.from({ length: 1 + random.index(4) }, () => noise(rows, seed++));
          const sums = Array.from({ length: random.index(3) }, () =>
            mix(...basis.map((x) => [0.5 + random.uniform(), x])),
          );
          const members = [...basis, ...sums].map((x) => mix([10 ** (random.index(25) - 12), x]));
          if (sums.length > 0) planted.push(members.map((_, k) => `${columns.length + k}`));
          columns.push(...members);
        }
        const data = { ...columns, y: noise(rows, seed++) };
        expect(fit(data, { target: 'y', intercept }).collinear).toEqual(planted);
      }
    },
  );
});

test('sparse, crossed and nested designs agree with the SVD of their columns', () => {
  const random = new Random(3);
  for (let trial = 0; trial < 40; trial++) {
    const n = 10 + random.index(30);
    const draw = (levels) => Array.from({ length: n }, () => levels[random.index(levels.length)]);
    const [g, h, x] = [draw('ddcba'), draw('qpr'), draw([1, 2, 4, 7])];
    const nest = g.map((level) => (level < 'c' ? 'u' : 'v'));
    const data = {
      x,
      g,
      h,
      nest,
      size: g.map((level) => level.charCodeAt(0) % 7),
      y: noise(n, trial),
    };
    const interactions = [[['g', 'h']], [['x', 'g']], [['x', 'nest', 'h']], []][trial % 4];
    const model = fit(data, { target: 'y', interactions, intercept: trial % 3 > 0 });

    const partOf = (part, i) => {
      const [name, level] = part.split('=');
      return name === 'intercept' ? 1 : level ? Number(data[name][i] === level) : data[name][i];
    };
    const X = build(n, model.terms.length, (i, j) =>
      model.terms[j].name.split(':').reduce((value, part) => value * partOf(part, i), 1),
    );
    const { pinv, rank } = reference(X, 1e-9);
    const shortest = product(pinv, column(data.y)).data;
    const projector = product(pinv, X);
    expect(model.rank).toBe(rank);
    expect(relativeError(Object.values(byName(model)), shortest)).toBeLessThan(1e-9);
    model.terms.forEach(({ estimable, stdError }, j) => {
      expect(estimable).toBe(projector.get(j, j) > 1 - 1e-9);
      if (!estimable || model.df === 0) expect(stdError).toBeNaN();
      else expectClose(stdError, model.sigma * Math.hypot(...pinv.toArray()[j]));
    });
  }
});

describe('with towns nested in regions', () => {
  // The towns' means are 2, 5 and 9, each of two rows, and σ² = (2 + 2 + 8) / 3.
  const data = { region: [...'NNNNSS'], town: [...'aabbcc'], y: [1, 3, 4, 6, 7, 11] };
  const model = fit(data, { target: 'y' });

  test('only some terms are estimable', () => {
    expect(model.collinear).toEqual([['region=S', 'town=c']]);
    expect(byName(model, 'estimable')).toEqual({
      intercept: true,
      'region=S': false,
      'town=b': true,
      'town=c': false,
    });
    expect(model.terms[1]).toMatchObject({
      estimate: expect.closeTo(3.5, 12),
      stdError: NaN,
      t: NaN,
      p: NaN,
    });
  });

  test('their sum is, and a contrast that is not says so', () => {
    const { estimate, stdError } = model.contrast({ 'region=S': 1, 'town=c': 1 });
    expectClose([estimate, stdError], [7, 2]);
    expect(model.contrast([0, 1, 0, 1]).estimate).toBe(estimate);
    expect(model.contrast({ 'town=c': 1 })).toMatchObject({
      estimable: false,
      estimate: NaN,
      lower: NaN,
    });
  });

  test('a town in the wrong region, an unseen town and a gap have no prediction', () => {
    const rows = { region: [...'SNNN'], town: ['c', 'c', 'z', null] };
    expect([...model.predict(rows, { unseen: 'nan' })]).toEqual([
      expect.closeTo(9, 12),
      NaN,
      NaN,
      NaN,
    ]);
    expect(() => model.predict(rows)).toThrow(
      'row 2, column "town": the fit has not seen the level "z"',
    );
  });
});

test('a prediction must keep to what the columns had in common', () => {
  const model = fit({ a, twice: mix([2, a]), k: a.map(() => 5), y }, { target: 'y' });
  const alone = fit({ a, y }, { target: 'y' }).predict({ a: [30] });
  expect([
    ...model.predict({ a: [30, 30, 30], twice: [60, 60.001, 60], k: [5, 5, 5.001] }),
  ]).toEqual([expect.closeTo(alone[0], 10), NaN, NaN]);
});
