// What bounds every result: the rate of dgemm, and that of one pass over a matrix in memory.
const { Matrix, multiply } = require('ginv');

function bestSeconds(call) {
  const once = () => {
    const start = performance.now();
    call();
    return (performance.now() - start) / 1000;
  };
  return Math.min(...Array.from({ length: 4 }, once));
}

function machineRates() {
  const ones = (rows, cols) => new Matrix(rows, cols, new Float64Array(rows * cols).fill(1));
  const [square, large, x] = [ones(1200, 1200), ones(4000, 4000), ones(4000, 1)];
  const gigaflops = (2 * 1200 ** 3) / bestSeconds(() => multiply(square, square)) / 1e9;
  const gigabytes = large.data.byteLength / bestSeconds(() => multiply(large, x)) / 1e9;
  return `dgemm ${gigaflops.toFixed(0)} GFlop/s; dgemv reads memory at ${gigabytes.toFixed(0)} GB/s`;
}

module.exports = { machineRates };
