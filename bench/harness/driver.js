// Runs calls in another language. Requests and replies are lines of JSON, and arrays go by file:
//
//     (at start)                          → { about }
//     { op: 'load', inputs: [array…] }    → { }
//     { op: 'time', call, seconds }       → { seconds }
//     { op: 'answer', file }              → { rows, cols }     or, for any of them, { error }
//
// An array is { name, kind, rows, cols, nnz, file }. Its file holds doubles by columns or, for the
// kind 'sparse', colPtr and rowIndex as int32 and then the values. The kind 'complex' is
// dense with interleaved parts.
const { spawn } = require('node:child_process');
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { ComplexMatrix, Matrix, SparseMatrix, runtimeInfo } = require('ginv');

/** The same threads and BLAS kernel as ours: left alone, an old OpenBLAS may pick a slow one. */
function fairEnvironment() {
  const { blasCore, threads } = runtimeInfo();
  const names = ['OPENBLAS_NUM_THREADS', 'MKL_NUM_THREADS', 'OMP_NUM_THREADS', 'OMP_THREAD_LIMIT'];
  const counts = Object.fromEntries(names.map((name) => [name, `${threads}`]));
  return { ...process.env, ...counts, OPENBLAS_CORETYPE: blasCore };
}

const KINDS = new Map([
  [Matrix, 'dense'],
  [SparseMatrix, 'sparse'],
  [ComplexMatrix, 'complex'],
]);

function writeArray(name, value, file) {
  const { rows = value.length, cols = 1, nnz = 0, data = value } = value;
  const kind = KINDS.get(value.constructor) ?? 'vector';
  const parts = kind === 'sparse' ? [value.colPtr, value.rowIndex, value.values] : [data];
  parts.forEach((part, k) => writeFileSync(file, part, { flag: k === 0 ? 'w' : 'a' }));
  return { name, kind, rows, cols, nnz, file };
}

class Driver {
  #child;
  #replies;
  #complaint = '';

  static async start(command, scratch) {
    const driver = new Driver(command, scratch);
    driver.about = (await driver.#reply()).about;
    return driver;
  }

  constructor([program, ...args], scratch) {
    this.scratch = scratch;
    this.#child = spawn(program, args, { env: fairEnvironment() });
    this.#child.on('error', (error) => (this.#complaint = error.message));
    this.#child.stderr.on('data', (text) => (this.#complaint = `${text}`.trim()));
    this.#child.stdin.on('error', () => {}); // The missing reply reports it.
    this.#replies = createInterface(this.#child.stdout)[Symbol.asyncIterator]();
  }

  async load(values) {
    const inputs = Object.entries(values).map(([name, value]) =>
      writeArray(name, value, join(this.scratch, `${name}.input`)),
    );
    await this.#ask({ op: 'load', inputs });
  }

  async time(call, seconds) {
    return (await this.#ask({ op: 'time', call, seconds })).seconds;
  }

  /** Always a dense Matrix: a vector is its one column, and a complex entry takes two rows. */
  async answer() {
    const file = join(this.scratch, 'answer');
    const { rows, cols } = await this.#ask({ op: 'answer', file });
    return new Matrix(rows, cols, new Float64Array(new Uint8Array(readFileSync(file)).buffer));
  }

  close() {
    this.#child.stdin.end();
  }

  #ask(request) {
    this.#child.stdin.write(`${JSON.stringify(request)}\n`);
    return this.#reply();
  }

  async #reply() {
    const { value, done } = await this.#replies.next();
    const reply = done ? { error: this.#complaint || 'it exited' } : JSON.parse(value);
    if (reply.error) throw new Error(reply.error);
    return reply;
  }
}

module.exports = { Driver };
