// What a reader may do with any bytes at all: give something valid, or throw a GinvError.
const assert = require('node:assert/strict');
const { readFileSync } = require('node:fs');
const ginv = require('ginv');
const { load } = require('ginv/matlab');
const { decode } = require('../../dist/server/cluster/encoding');
const { fromRedis } = require('../../dist/server/cluster/frame');
const { errorIn, parseTask } = require('../../dist/server/cluster/protocol');

const isCount = (value) => Number.isSafeInteger(value) && value >= 0;

function checkMatrix(M) {
  checkStorage(M);
  assert((M.data ?? M.values).every(Number.isFinite), 'an entry is not finite');
}

function checkStorage(M) {
  assert(isCount(M.rows) && isCount(M.cols), 'its shape is not valid');
  const width = M.scalar?.width ?? 1;
  if (M.data) return assert.equal(M.data.length, width * M.rows * M.cols);
  const { rows, cols, colPtr, rowIndex, values } = M;
  assert.deepEqual([colPtr.length, colPtr[0], colPtr[cols]], [cols + 1, 0, values.length / width]);
  for (let j = 0; j < cols; j++) {
    assert(colPtr[j] <= colPtr[j + 1], 'the column pointers fall');
    for (let p = colPtr[j], above = -1; p < colPtr[j + 1]; above = rowIndex[p++]) {
      assert(above < rowIndex[p] && rowIndex[p] < rows, 'a row index is out of place');
    }
  }
}

function readProblem(path, options) {
  const { A, b } = ginv.readProblem(path, options);
  checkMatrix(A);
  if (!b) return;
  checkMatrix(b);
  assert.equal(b.rows, A.rows);
}

function readTable(path, options) {
  const { matrix, columnNames, rowLabels } = ginv.readTable(path, options);
  for (const [names, count] of [
    [columnNames, matrix.cols],
    [rowLabels, matrix.rows],
  ]) {
    if (names) assert.equal(names.filter((name) => typeof name === 'string').length, count);
  }
}

function readColumns(path, options) {
  const columns = Object.values(ginv.readColumns(path, options));
  for (const column of columns) {
    assert.equal(column.length, columns[0].length);
    const isValid = (value) =>
      value !== undefined && Math.abs(value) !== Infinity && `${value}` !== 'Invalid Date';
    assert(
      column.every((value) => typeof value === 'string' || isValid(value)),
      'a value is not valid',
    );
  }
}

function readMps(path) {
  const { A, c, offset, lower, upper, rowLower, rowUpper } = ginv.readMps(path, { relax: true });
  checkMatrix(A);
  assert([...c, offset].every(Number.isFinite), 'a cost is not finite');
  assert(![...lower, ...upper, ...rowLower, ...rowUpper].some(Number.isNaN), 'a bound is NaN');
  assert.deepEqual([c.length, rowLower.length], [A.cols, A.rows]);
}

function readState(path) {
  let saved = readFileSync(path, 'utf8');
  try {
    saved = JSON.parse(saved);
  } catch {
    // The text itself is then the bad input.
  }
  const { x, residualNorm } = ginv.lstsqAccumulator(saved).solve();
  assert([...(x.data ?? x), residualNorm].every(Number.isFinite), 'x is not finite');
}

const MATRICES = [ginv.Matrix, ginv.SparseMatrix, ginv.ComplexMatrix, ginv.ComplexSparseMatrix];

function checkValues(encoded) {
  const isMatrix = (value) => MATRICES.some((Kind) => value instanceof Kind);
  decode(encoded).filter(isMatrix).forEach(checkStorage);
}

const readValues = (path) => checkValues(fromRedis(readFileSync(path)));

function readTask(path) {
  const task = parseTask(fromRedis(readFileSync(path)));
  if (task.kind !== 'call' && task.kind !== 'member') return checkValues(task.options);
  for (const { args } of [task, ...task.objects.flatMap(({ steps = [] }) => steps)])
    checkValues(args);
}

function readError(path) {
  const error = errorIn({ kind: 'error', body: fromRedis(readFileSync(path)) });
  assert(typeof error.name === 'string' && typeof error.message === 'string', 'it has no text');
}

/** `load` keeps NaN and much besides matrices, so it is only asked not to fail otherwise. */
const loadAll = (path) => load(path);

function readersOf(path) {
  if (/\.state$/.test(path)) return [readState];
  if (/\.values$/.test(path)) return [readValues];
  if (/\.task$/.test(path)) return [readTask];
  if (/\.error$/.test(path)) return [readError];
  if (/\.mps(\.gz)?$/.test(path)) return [readMps];
  return [
    readProblem,
    ...(/\.(csv|tsv|txt|m)(\.gz)?$/.test(path) ? [readTable, readColumns] : []),
    loadAll,
  ];
}

/** `read`, or the code with which the reader refused. Throws at any fault. */
function judge(read, path, options) {
  const { stackTraceLimit } = Error;
  // A stack costs more than the reading, so only a fault is read again for one.
  Error.stackTraceLimit = 0;
  try {
    read(path, options);
    return 'read';
  } catch (error) {
    Error.stackTraceLimit = stackTraceLimit;
    if (error instanceof ginv.GinvError && error.code !== 'ERR_NATIVE') {
      assert(error.message.length < 2000, 'the message is too long to read');
      return error.code;
    }
    read(path, options);
    throw error;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

module.exports = { judge, readersOf };
