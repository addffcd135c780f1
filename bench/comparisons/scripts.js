// The same MATLAB code, in ginv and in Octave.
const { join } = require('node:path');
const { Matrix, penrose } = require('ginv');
const { loadScripts } = require('ginv/scripts');
const { Random } = require('../../dist/core/random');
const { octave } = require('../peers');

const folder = join(__dirname, '../problems');

function faultOf(A, H) {
  const worst = Math.max(...Object.values(penrose(A, Matrix.from(H))));
  return worst < 1e-8 ? undefined : `a Penrose residual of ${worst.toExponential(0)}`;
}

module.exports = async (bench) => {
  const [order, count] = [bench.size(1000), bench.size(5000)];
  const rows = [
    { name: `script pinv ${order}×${order}`, shape: [order, order], call: 'pinv', target: 4 },
    {
      name: `script loop of ${count} pinv 6×4`,
      shape: [6, 4],
      call: 'pinv_loop',
      more: [count],
      target: 1,
    },
  ].filter(({ name }) => bench.wants(name));
  const scripts = rows.length > 0 && (await loadScripts(folder));
  for (const { name, shape, call, more = [], target } of rows) {
    await bench.compare({
      name,
      prepare() {
        const A = new Random(1).normalMatrix(...shape);
        return { inputs: { A }, check: (H) => faultOf(A, H) };
      },
      ours: ({ A }) => scripts.call(call, [A, ...more]),
      peers: [octave(call, `${call}(${['A', ...more].join(', ')})`)],
      target,
    });
  }
};
