// A call that has no complex form refuses every complex argument, and so never drops a part.
import * as mathjs from 'mathjs';
import * as ginv from '../../lib';

const { ComplexMatrix, ComplexSparseMatrix } = ginv;
const z = { re: 1, im: 1 };
const A = [
  [1, 0],
  [0, 1],
];
const v = [1, 2];

// The complex entry comes last, where a look at the first would miss it.
const rows = [
  [1, 0],
  [0, z],
];
const MATRICES = {
  dense: ComplexMatrix.from(rows),
  sparse: ComplexSparseMatrix.from(rows),
  rows,
  mathjs: mathjs.matrix([
    [1, 0],
    [0, mathjs.complex(1, 1)],
  ]),
  'sparse mathjs': mathjs.sparse([
    [1, 0],
    [0, mathjs.complex(1, 1)],
  ]),
  'a copy of the fields': structuredClone(ComplexMatrix.from(rows)),
};
const VECTORS = { column: ComplexMatrix.from([1, z]), list: [1, z], 'list of pairs': [z, z] };

const lp = (more) => ginv.solveLp({ c: v, A, rowUpper: v, ...more });
const constrained = (more) => ginv.constrainedLstsq(A, v, { C: A, rowLower: v, ...more });
const fit = (data, more = {}) => ginv.fit({ x: v, y: v, ...data }, { target: 'y', ...more });
const each = (names, call) => names.map((name) => [name, (value) => call({ [name]: value })]);

const WITH_MATRIX = {
  solveLp: (M) => lp({ A: M }),
  sparseInverse: (M) => ginv.sparseInverse(M),
  'sparseInverse, apply': (M) => ginv.sparseInverse(A).apply(M),
  minNormInverse: (M) => ginv.minNormInverse(M),
  constrainedLstsq: (M) => ginv.constrainedLstsq(M, v, { lower: 0 }),
  'constrainedLstsq, C': (C) => constrained({ C }),
  updatablePinv: (M) => ginv.updatablePinv(M),
  'an accumulator': (M) => ginv.lstsqAccumulator().add(M, v),
  'an accumulator, B': (M) => ginv.lstsqAccumulator().add(A, M),
  lstsqStream: (M) => ginv.lstsqStream([{ A: M, b: v }]),
  'lstsqStream, B': (M) => ginv.lstsqStream([[A, M]]),
};

const BOUNDS = ['lower', 'upper', 'rowLower', 'rowUpper'];
const WITH_VECTOR = [
  ...each(['c', ...BOUNDS], lp).map(([name, call]) => [`solveLp, ${name}`, call]),
  ...each(BOUNDS, constrained).map(([name, call]) => [`constrainedLstsq, ${name}`, call]),
  ...each(['x', 'y'], fit).map(([name, call]) => [`fit, ${name}`, call]),
  ...Object.entries({
    'fit, weights': (weights) => fit({}, { weights }),
    'fit, predict': (x) => fit({}).predict({ x }),
    'constrainedLstsq, b': (b) => ginv.constrainedLstsq(A, b, { lower: 0 }),
    'polyfit, x': (x) => ginv.polyfit(x, v, 1),
    'polyfit, y': (y) => ginv.polyfit(v, y, 1),
    'polyfit, weights': (weights) => ginv.polyfit(v, v, 1, { weights }),
    'polyfit, evaluate': (x) => ginv.polyfit(v, v, 1).evaluate(x),
    'lstsq, weights': (weights) => ginv.lstsq(rows, v, { weights }),
    'sparseInverse, apply': (b) => ginv.sparseInverse(A).apply(b),
    addRow: (u) => ginv.updatablePinv(A).addRow(u),
    addColumn: (u) => ginv.updatablePinv(A).addColumn(u),
    'addRankOne, u': (u) => ginv.updatablePinv(A).addRankOne(u, v),
    'addRankOne, v': (u) => ginv.updatablePinv(A).addRankOne(v, u),
    'an accumulator, b': (b) => ginv.lstsqAccumulator().add(A, b),
    'an accumulator, weights': (weights) => ginv.lstsqAccumulator().add(A, v, { weights }),
    'lstsqStream, b': (b) => ginv.lstsqStream([{ A, b }]),
    'lstsqStream, weights': (weights) => ginv.lstsqStream([{ A, b: v, weights }]),
  }),
];

const WITH_NUMBER = {
  'fit, a record': (x) =>
    ginv.fit(
      [
        { x: 1, y: 1 },
        { x, y: 2 },
      ],
      { target: 'y' },
    ),
  'polyfit, evaluate': (x) => ginv.polyfit(v, v, 1).evaluate(x),
  'constrainedLstsq, lower': (lower) => constrained({ lower }),
};

async function expectRefused(call, forms) {
  const outcomes = {};
  for (const [form, value] of Object.entries(forms)) {
    try {
      await call(value);
      outcomes[form] = 'accepted';
    } catch (error) {
      if (error.code !== 'ERR_UNSUPPORTED') outcomes[form] = `${error.code} ${error.message}`;
    }
  }
  expect(outcomes).toEqual({});
}

test.each(Object.entries(WITH_MATRIX))('a matrix: %s', (_, call) => expectRefused(call, MATRICES));
test.each(WITH_VECTOR)('a vector: %s', (_, call) => expectRefused(call, VECTORS));
test.each(Object.entries(WITH_NUMBER))('a number: %s', (_, call) => expectRefused(call, { z }));
