// Runs one call under the limit `memory`, and prints its outcome and the memory that it took.
const { readFileSync, writeFileSync } = require('node:fs');
const ginv = require('ginv');
const { mldivide } = require('ginv/matlab');

let state = 1;
const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
const vector = (length) => new Float64Array(length).map(random);
const dense = (rows, cols) => new ginv.Matrix(rows, cols, vector(rows * cols));

/** Entry k of each row lies in the column `columnOf(k)`. */
function sparse(rows, cols, perRow, columnOf, valueOf) {
  const list = (entry) => new Float64Array(rows * perRow).map((_, p) => entry(p));
  const [i, j] = [list((p) => p / perRow), list((p) => columnOf(p % perRow))];
  const values = list(valueOf);
  return ginv.SparseMatrix.fromTriplets(rows, cols, i.map(Math.floor), j.map(Math.floor), values);
}

const indicators = () =>
  sparse(
    30000,
    1000,
    4,
    (k) => 250 * (k + random()),
    () => 1,
  );
const scattered = () =>
  sparse(
    12000,
    6000,
    30,
    () => 6000 * random(),
    () => random() - 0.5,
  );

const CASES = {
  'lstsq of indicators': [indicators, ginv.lstsq],
  'mldivide of indicators': [indicators, mldivide],
  'lstsq with a full AᵀA': [scattered, ginv.lstsq],
  'factorize with a full AᵀA': [scattered, (A) => ginv.factorize(A)],
  'mldivide of two rows': [() => dense(2, 500000), mldivide],
  'mldivide of two longer rows': [() => dense(2, 1500000), mldivide],
  'lstsq of two columns': [() => dense(1500000, 2), ginv.lstsq],
  'regularizedPinv of two columns': [() => dense(700000, 2), (A) => ginv.regularizedPinv(A)],
  'factorize of empty lines': [
    () => ginv.SparseMatrix.fromTriplets(3e6, 3e6, [0], [0], [1]),
    (A) => ginv.factorize(A),
  ],
};

const status = (name) =>
  1024 * new RegExp(`${name}:\\s*(\\d+)`).exec(readFileSync('/proc/self/status', 'utf8'))[1];

const [name, memory] = process.argv.slice(2);
const [build, call] = CASES[name];
const A = build();
const b = vector(A.rows);
globalThis.gc();
ginv.setLimits({ memory: Number(memory) });
writeFileSync('/proc/self/clear_refs', '5'); // The peak starts again from here.
const before = status('VmRSS');
let outcome;
try {
  outcome = call(A, b).status ?? 'done';
} catch (error) {
  outcome = error.code;
}
console.log(JSON.stringify({ outcome, bytes: status('VmHWM') - before }));
