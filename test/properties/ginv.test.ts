import assert from 'node:assert';
import { join } from 'node:path';
import * as ginv from '../../lib';
import { scratchFolder } from '../support/scratch';
import { equal } from './answers';
import { numericalCalls } from './ginv-calls';
import { testCalls } from './laws';

const folder = scratchFolder({
  'a.csv': 'u,v\n1,2\n3,4\n',
  'a.mps': 'NAME a\nROWS\n N cost\n L r\nCOLUMNS\n x cost 5 r 2\nRHS\n rhs r 4\nENDATA\n',
});
const TABLE = new ginv.Matrix(2, 2, [1, 3, 2, 4]);
// Only the arguments are tried here. What a file may hold is the business of the readers' fuzzing.
const reader = (name, options, check) => ({ args: () => [join(folder, name), options], check });

/** Calls a setter, and puts back what was there. */
function undone(set, current) {
  return (...args) => {
    const before = current();
    try {
      set(...args);
      return current();
    } finally {
      set(before);
    }
  };
}

// `lstsqStream` gives a promise, so it is tried with ginv/async.
const synchronous = Object.fromEntries(
  Object.entries(ginv).filter(([name]) => name !== 'lstsqStream'),
);

testCalls(synchronous, {
  ...numericalCalls,
  GinvError: {
    call: () => new ginv.GinvError('ERR_TYPE', 'message'),
    args: () => [],
    check: ({ code }) => assert.equal(code, 'ERR_TYPE'),
  },
  getLimits: { args: () => [], check: ({ memory }) => assert(memory > 0) },
  setLimits: {
    call: undone(ginv.setLimits, ginv.getLimits),
    args: (p) => [{ nesting: p.n + 1 }],
    check: ({ nesting }, p) => assert.equal(nesting, p.n + 1),
  },
  runtimeInfo: { args: () => [], check: ({ threads }) => assert(threads >= 1) },
  setThreads: {
    call: undone(ginv.setThreads, () => ginv.runtimeInfo().threads),
    args: () => [1],
    check: (threads) => assert.equal(threads, 1),
  },
  readMatrix: reader('a.csv', { variable: undefined }, (A) => equal(A, TABLE)),
  readProblem: reader('a.csv', {}, ({ A }) => equal(A, TABLE)),
  readTable: reader('a.csv', {}, ({ matrix }) => equal(matrix, TABLE)),
  readColumns: reader('a.csv', {}, (columns) => equal(Object.values(columns)[0], [1, 3])),
  readMps: reader('a.mps', { relax: false }, ({ c }) => equal(c, [5])),
  writeMatrix: ['w.mtx', 'w.mat', 'w.npz'].map((name) => ({
    // The path is never spoiled, so that nothing is written outside the scratch folder.
    call: (...args) => ginv.writeMatrix(join(folder, name), ...args),
    args: (p) => [p.A, { variable: undefined }],
    check: (_, p) => equal(ginv.readMatrix(join(folder, name)), p.A),
  })),
});
