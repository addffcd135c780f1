import assert from 'node:assert';
import { join } from 'node:path';
import * as ginv from '../../lib';
import * as M from '../../lib/matlab';
import { scratchFolder } from '../support/scratch';
import { equal } from './answers';
import { testCalls } from './laws';
import { arrayCalls } from './matlab-arrays';
import { linalgCalls } from './matlab-linalg';

const path = join(scratchFolder(), 'saved.mat');
const { ComplexMatrix, ComplexSparseMatrix, GinvError, Matrix, SparseMatrix, ...functions } = M;

let printed = '';
beforeAll(() => {
  jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  jest.spyOn(console, 'log').mockImplementation((text) => (printed = text));
  jest.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((printed = text)));
});
afterAll(() => jest.restoreAllMocks());

test('the classes are those of ginv, and are tried there', () => {
  expect([ComplexMatrix, ComplexSparseMatrix, GinvError, Matrix, SparseMatrix]).toEqual([
    ginv.ComplexMatrix,
    ginv.ComplexSparseMatrix,
    ginv.GinvError,
    ginv.Matrix,
    ginv.SparseMatrix,
  ]);
});

testCalls(functions, {
  ...arrayCalls,
  ...linalgCalls,
  save: {
    // The path is never spoiled, so that nothing is written outside the scratch folder.
    call: (...args) => M.save(path, ...args),
    args: (p) => [{ A: p.A }, p.pick('-v6', '-v7')],
    check: (_, p) => equal(M.load(path).A, p.A),
  },
  load: {
    args: (p) => (M.save(path, { A: p.A }), [path, 'A']),
    check: ({ A }, p) => equal(A, p.A),
  },
  disp: {
    args: (p) => ((printed = ''), [p.A]),
    check: (_, p) => assert(!p.A.data.length || /\d/.test(printed)),
  },
  warning: { args: () => ['on', 'all'], check: (result) => assert.equal(result, undefined) },
  lastwarn: {
    args: () => ['text', 'an:id'],
    check: () => assert.deepEqual(M.lastwarn(), ['text', 'an:id']),
  },
});
