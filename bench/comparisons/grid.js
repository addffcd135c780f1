// Dense pinv and lstsq over the shapes and spectra that people have, and stacks of small matrices.
const { lstsq, Matrix, pinv, pinvStack } = require('ginv');
const { scipy } = require('../peers');
const { knownSvd } = require('../problems/known-svd');
const { exceeds, minus, norm, randomVector } = require('../problems/vectors');

const SHAPES = [
  [4, 4],
  [30, 10],
  [100, 100],
  [400, 400],
  [1200, 1200],
  [3000, 600],
  [600, 3000],
  [200_000, 20],
  [20_000, 200],
];

const SPECTRA = {
  'condition 1e2': () => ({ condition: 1e2 }),
  'condition 1e9': () => ({ condition: 1e9 }),
  'rank a tenth': (order) => ({ rank: Math.ceil(order / 10), condition: 1e2 }),
  'rank nine tenths': (order) => ({ rank: Math.floor(0.9 * order), condition: 1e2 }),
  'no gap': () => ({ rank: 'graded' }),
};

// The default cut-offs of NumPy's pinv and of SciPy's lstsq count rounding errors as rank.
const cutOff = (rows, cols) => Math.max(rows, cols) * Number.EPSILON;

const WORK = {
  pinv: {
    target: 4,
    ours: ({ A }) => pinv(A),
    prepare: ({ A, checkInverse }) => ({ inputs: { A }, check: checkInverse }),
    peers: (cut) => [scipy('NumPy', `np.linalg.pinv(A, ${cut})`), scipy('SciPy', 'linalg.pinv(A)')],
  },
  lstsq: {
    target: 3,
    ours: ({ A, b }) => lstsq(A, b).x,
    prepare: ({ A, b, checkSolution }) => ({
      inputs: { A, b },
      check: (x) => checkSolution(x.data ?? x),
    }),
    // Without a gap, gelsy gives another answer.
    peers: (cut, hasGap) => [
      scipy('NumPy', `np.linalg.lstsq(A, b, ${cut})[0]`),
      ...(hasGap ? [scipy('gelsy', `linalg.lstsq(A, b, ${cut}, lapack_driver='gelsy')[0]`)] : []),
    ],
  },
};

async function grid(bench, work, { target, ours, prepare, peers }) {
  const ratios = [];
  for (const shape of SHAPES) {
    const [rows, cols] = shape.map((size) => bench.size(size));
    for (const [name, spectrumOf] of Object.entries(SPECTRA)) {
      const spectrum = spectrumOf(Math.min(rows, cols));
      ratios.push(
        await bench.compare({
          name: `grid ${work} ${rows}×${cols}, ${name}`,
          prepare: () => prepare(knownSvd({ rows, cols, ...spectrum })),
          ours,
          peers: peers(cutOff(rows, cols), spectrum.rank !== 'graded'),
          target: 1,
        }),
      );
    }
  }
  bench.summarize({ name: `grid ${work}, geometric mean`, ratios, target });
}

/** Every tenth member is singular. They are checked against `pinv` by LAPACK's SVD. */
function stackOf(count, rows, cols) {
  const size = rows * cols;
  const data = randomVector(count * size, 3);
  for (let k = 0; k < count; k += 10) {
    const member = new Matrix(rows, cols, data.subarray(k * size, (k + 1) * size));
    // A repeated line on the shorter side.
    if (rows >= cols) member.column(1).set(member.column(0));
    else for (let j = 0; j < cols; j++) member.set(1, j, member.get(0, j));
  }
  const check = (answer) => {
    const slice = (list, k) => list.subarray(k * size, (k + 1) * size);
    const errors = Array.from({ length: Math.min(count, 500) }, (_, k) => {
      const wanted = pinv(new Matrix(rows, cols, slice(data, k)), { method: 'svd' }).data;
      return norm(minus(slice(answer.data ?? answer, k), wanted)) / norm(wanted);
    });
    return exceeds('relative error', Math.max(...errors), 1e-9);
  };
  return { inputs: { data }, check };
}

module.exports = async (bench) => {
  for (const [work, how] of Object.entries(WORK)) await grid(bench, work, how);

  const count = bench.size(20_000);
  for (const [rows, cols] of [
    [4, 4],
    [6, 7],
    [30, 10],
  ]) {
    // NumPy reads each member by rows, as its transpose, and so gives the pseudoinverse by columns.
    const members = `data.reshape(${count}, ${cols}, ${rows})`;
    await bench.compare({
      name: `stack of ${count} matrices ${rows}×${cols}`,
      prepare: () => stackOf(count, rows, cols),
      ours: ({ data }) => pinvStack({ count, rows, cols, data }).data,
      peers: [scipy('NumPy', `np.linalg.pinv(${members}, ${cutOff(rows, cols)}).reshape(-1)`)],
      target: 5,
    });
  }
};
