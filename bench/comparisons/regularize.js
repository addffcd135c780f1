// Rules for choosing λ in regularizedPinv, on ill-posed problems with noise in A and none in b.
const { Matrix, pinv, regularizedPinv } = require('ginv');
const gallery = require('ginv/gallery');
const { thinSvd } = require('../../dist/kernels/dense/svd-eigen');
const { InProcess } = require('../harness/in-process');
const { exceeds, minus, norm, randomVector, times } = require('../problems/vectors');

const PROBLEMS = ['foxgood', 'deriv2', 'phillips', 'baart', 'shaw', 'heat'];
const DEVIATIONS = [1e-3, 1e-4, 1e-6];
const SEEDS = [1, 2, 3];
const RULES = ['pinv', 'true h', 'MAXBAL', 'auto', 'best λ'];

const ownBuild = { name: 'ginv baseline', start: async () => new InProcess() };

const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

const relativeError = (found, x) => norm(minus(found, x)) / norm(x);

function withNoise({ rows, cols, data }, deviation, seed) {
  const noise = randomVector(data.length, seed).map((value) => deviation * value);
  const entries = data.map((value, k) => value + noise[k]);
  return { noisy: new Matrix(rows, cols, entries), h: norm(noise) };
}

/** Points crowd together at the noise floor, so those within 5% of the last are passed over. */
function thinned(lambdas) {
  const kept = [0];
  for (const lambda of lambdas) if (lambda > 1.05 * kept.at(-1)) kept.push(lambda);
  return kept;
}

/** The error in x under each of RULES. */
function errorsOf({ A, b, x }, deviation, seed) {
  const { noisy, h } = withNoise(A, deviation, seed);
  const auto = regularizedPinv(noisy);
  const errorWith = (options) => relativeError(auto.with(options).apply(b), x);
  const chosen = [{ noise: h }, { criterion: 'max-balance' }, { criterion: 'auto' }].map(errorWith);
  const searched = thinned(auto.curve.lambda).map((lambda) => errorWith({ lambda }));
  // A rule may land between the curve's points, and beat them all.
  return [relativeError(times(pinv(noisy), b), x), ...chosen, Math.min(...chosen, ...searched)];
}

/** The geometric mean of each rule's errors. */
const meanByRule = (rows) => RULES.map((_, k) => geometricMean(rows.map((row) => row[k])));

function compareErrors(bench) {
  const line = (label, columns) =>
    bench.report.note(
      `    ${label.padEnd(22)}${columns.map((text) => text.padStart(10)).join('')}`,
    );
  const figures = (errors) => errors.map((error) => error.toExponential(2));

  bench.report.note(`  regularize: relative error in x, geometric mean of ${SEEDS.length} seeds`);
  line('problem, n, noise', RULES);
  const cells = [];
  for (const name of PROBLEMS) {
    for (const n of [100, 500].map((size) => bench.size(size))) {
      const problem = gallery[name](n);
      for (const deviation of DEVIATIONS) {
        const cell = meanByRule(SEEDS.map((seed) => errorsOf(problem, deviation, seed)));
        line(`${name.padEnd(9)}${`${n}`.padStart(4)}  ${deviation.toExponential()}`, figures(cell));
        cells.push(cell);
      }
    }
  }
  const means = meanByRule(cells);
  line('geometric mean', figures(means));

  // As in the timed rows, a ratio is the rival's figure over ours.
  const over = (rival, errors) => errors[RULES.indexOf(rival)] / errors[RULES.indexOf('auto')];
  const verdict = (rival, detail, ratio, target) =>
    bench.report.ratio(
      `regularize error, ${rival} over auto`,
      detail,
      ratio,
      bench.quick ? undefined : target,
    );
  const trueH = over('true h', means);
  verdict(
    'true h',
    `geometric mean; auto has ${(1 / trueH).toFixed(3)}× the error`,
    trueH,
    1 / 1.25,
  );
  verdict('MAXBAL', 'geometric mean', over('MAXBAL', means), 1);
  // Where auto falls back on pinv they tie up to rounding, which must not count as a win.
  const least = Math.min(...cells.map((cell) => over('pinv', cell)));
  verdict('pinv', `least of ${cells.length} cells`, least, 1.01);
}

function compareTime(bench) {
  const n = bench.size(1000);
  return bench.compare({
    name: `regularize time ${n}×${n}`,
    prepare() {
      const { A, b, x } = gallery.shaw(n);
      const { noisy } = withNoise(A, 1e-6, 1);
      // The SVD alone has no solution to check.
      const check = (answer) =>
        answer.apply && exceeds('relative error', relativeError(answer.apply(b), x), 0.1);
      return { inputs: { A: noisy }, check };
    },
    ours: ({ A }) => regularizedPinv(A),
    peers: [{ label: 'its SVD', peer: ownBuild, call: ({ A }) => thinSvd(A) }],
    target: 0.834,
  });
}

module.exports = async (bench) => {
  if (bench.wants('regularize error')) compareErrors(bench);
  await compareTime(bench);
};
