import { fit } from '../../lib';
import { byName, expectClose } from './support';

// The line through these points is y = 0.5 + 1.4·x.
const [x, y] = [
  [1, 2, 3, 4],
  [2, 3, 5, 6],
];
const target = 'y';
const estimatesOf = (data, options = {}) =>
  Object.values(byName(fit(data, { target, ...options })));

test.each([
  ['a typed array', Int8Array.from(x)],
  ['big integers', BigInt64Array.from(x, BigInt)],
  ['numerals', ['1', ' 2', '3.0', 4]],
  ['Dates', x.map((days) => new Date(days * 86_400_000))],
  [
    'ISO dates',
    ['1970-01-02', '1970-01-03T00:00', '1970-01-04 02:00:00+02:00', new Date('1970-01-05')],
  ],
])('a predictor may be %s', (_, values) => {
  expectClose(estimatesOf({ x: values, y }), [0.5, 1.4]);
});

test('booleans are indicators, also as the target', () => {
  const late = [false, 'FALSE', true, true];
  expect(byName(fit({ late, y }, { target }))).toEqual({
    intercept: expect.closeTo(2.5),
    'late=true': expect.closeTo(3),
  });
  expectClose(estimatesOf({ x, y: late }), [-0.5, 0.4]);
});

test('rows with gaps are refused, or dropped and counted, and keep their places', () => {
  const rows = [
    { y: 1 },
    ...x.map((x, i) => ({ x, y: y[i] })),
    { x: NaN, y: 1 },
    { x: 1, y: null },
    { x: 'NA', y: 1 },
  ];
  expect(() => fit(rows, { target })).toThrow(/row \d, column "[xy]": the value is missing/);
  const model = fit(rows, { target, missing: 'drop' });
  expect([model.rows, model.dropped]).toEqual([4, 4]);
  expect([...model.residuals]).toEqual([
    NaN,
    ...[0.1, -0.3, 0.3, -0.1].map((r) => expect.closeTo(r, 12)),
    NaN,
    NaN,
    NaN,
  ]);
});

test('a weight repeats a row, and 0 takes it and its level away', () => {
  const data = { x: [...x, 9, 9], g: [...'aaaaab'], y: [...y, 0, 0] };
  const model = fit(data, { target, weights: [1, 1, 1, 2, 0, 0] });
  const [start, slope] = estimatesOf({ x: [...x, 4], y: [...y, 6] });
  expectClose(Object.values(byName(model)), [start, slope]);
  expect([model.rows, ...model.fitted.subarray(4)]).toEqual([
    4,
    expect.closeTo(start + 9 * slope, 10),
    NaN,
  ]);
  expect(model.warnings).toEqual(['"g" is "a" in every row, and so has no term']);
});

test('labels and empty columns are left out with a warning, unless they are asked for', () => {
  const data = { id: [...'pqrs'], x, note: x.map(() => NaN), y };
  const { terms, warnings } = fit(data, { target });
  expect(terms).toHaveLength(2);
  expect(warnings).toEqual([
    expect.stringMatching(/^"id" .* label/),
    expect.stringMatching(/^"note" has no values/),
  ]);
  expect(fit(data, { target, predictors: ['id'] }).rank).toBe(4);
});

test('no two terms have one name', () => {
  const data = JSON.parse('{"intercept":[1,2,4,8],"__proto__":[1,0,0,3],"y":[1,2,3,5]}');
  expect(fit(data, { target }).terms.map(({ name }) => name)).toEqual([
    'intercept',
    expect.stringMatching(/^intercept \(/),
    '__proto__',
  ]);
});

test.each([
  [{ x, y }, {}, 'ERR_OPTION', /options.target/],
  [{ x, y }, { target: 'Y' }, 'ERR_OPTION', /one of "x", "y", got "Y"/],
  [{ x, y }, { target, exlude: [] }, 'ERR_OPTION', /"exlude"/],
  [{ x, y }, { target, predictors: ['x', 'y'] }, 'ERR_OPTION', /"y" is the target/],
  [{ x, y }, { target, powers: { x: 1.5 } }, 'ERR_OPTION', /options.powers/],
  [{ x, y }, { target, interactions: ['x', 'y'] }, 'ERR_OPTION', /options.interactions/],
  [{ g: [...'aabb'], y }, { target, powers: { g: 2 } }, 'ERR_OPTION', /"g" is a category/],
  [{ x, y }, { target, weights: [1, 1, -1, 1] }, 'ERR_OPTION', /row 2.*0 or more/],
  [{ x, y }, { target, weights: [1] }, 'ERR_SHAPE', /4 numbers/],
  [{ x, y }, { target, weights: [0, 0, 0, 0] }, 'ERR_SHAPE', /weight 0/],
  [{ x: [1], y }, { target }, 'ERR_SHAPE', /data\["y"\]/],
  [[], { target }, 'ERR_SHAPE', /no rows/],
  [{ y }, { target, intercept: false }, 'ERR_SHAPE', /no column/],
  [[[1, 2]], { target }, 'ERR_TYPE', /data\[0\]/],
  [{ x, y: [...'abab'] }, { target }, 'ERR_TYPE', /options.target/],
  [{ x: [1, 2, 'three', 4], y }, { target }, 'ERR_TYPE', /row 2, column "x".*"three"/],
  [
    { x: ['2024-02-28', '2024-02-29', '2024-02-30', null], y },
    { target },
    'ERR_TYPE',
    /row 2.*a date/,
  ],
  [{ x: [{}, {}, {}, {}], y }, { target }, 'ERR_TYPE', /row 0, column "x"/],
  [
    { x: [1, Infinity, 3, 4], y },
    { target, missing: 'drop' },
    'ERR_NOT_FINITE',
    /row 1, column "x"/,
  ],
  [
    { x: x.map((v) => v * 1e-200), y: x.map((v) => v * v) },
    { target, powers: { x: 2 } },
    'ERR_OVERFLOW',
    /"x\^2"/,
  ],
])('refuses %j with %j', (data, options, code, message) => {
  expect(() => fit(data, options)).toThrow(
    expect.objectContaining({ code, message: expect.stringMatching(message) }),
  );
});

test('predict and contrast name what is wrong', () => {
  const model = fit({ x, y }, { target });
  expect(() => model.predict([{ z: 1 }])).toThrow('needs the column "x"');
  expect(() => model.predict([{ x: 'far' }])).toThrow('row 0, column "x"');
  expect(() => model.predict({ x }, { interval: 'confidence', level: 95 })).toThrow(
    'options.level',
  );
  expect(() => model.contrast({ z: 1 })).toThrow('"z"');
  expect(() => model.contrast([1])).toThrow('2 numbers');
  expect(model.predict([])).toHaveLength(0);
});

test('light rows bring a warning only if a level rests on them', () => {
  const warningsFor = (weights) => fit({ g: [...'aabb'], y }, { target, weights }).warnings.join();
  expect(warningsFor([1, 1, 1e13, 1e13])).toMatch(/weights differ/);
  expect(warningsFor([1, 1, 1e20, 1e20])).toMatch(/weights differ/);
  expect(warningsFor([1, 1e-20, 1, 1])).toBe('');
});
