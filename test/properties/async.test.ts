// The calls that give promises, on the built package: a worker thread starts from a JavaScript file.
import assert from 'node:assert';
import fc from 'fast-check';
import * as ginv from 'ginv';
import * as pooled from 'ginv/async';
import * as source from '../../lib';
import { checkLstsq, numericalCalls } from './ginv-calls';
import { cases, refusalsOf, settings, spoil } from './laws';
import { problemFrom } from './problems';
import { arraysIn, DAMAGE, fingerprint, held } from './storage';

let pool;
let limits;
beforeAll(() => {
  limits = ginv.setLimits({ memory: 2 ** 26 });
  pool = pooled.createPool({ workers: 1 });
});
afterAll(() => {
  ginv.setLimits(limits);
  return pool.close({ force: true });
});

const SAMPLE = [
  'pinv',
  'lstsq',
  'penrose',
  'multiply',
  'sparseInverse',
  'minNormInverse',
  'lsqr',
  'constrainedLstsq',
  'polyfit',
  'solveLp',
  'fit',
];
const stream = {
  args: (p) => [[[p.A, p.b]], { damp: undefined }],
  check: checkLstsq,
  refuses: (p) => (p.m === 0 || p.n === 0 ? ['ERR_SHAPE'] : []),
};
const calls = [
  ...SAMPLE.map((name) => [
    name,
    [numericalCalls[name]].flat()[0],
    (...args) => pool[name](...args),
  ]),
  ['lstsqStream', stream, (...args) => pool.lstsqStream(...args)],
  ['lstsqStream of ginv', stream, ginv.lstsqStream],
];

/** The arguments, with their matrices in the classes of the built package. */
function argumentsFor(entry, p, { layout, storage }) {
  const adopt = (value) => {
    for (const name of ['Matrix', 'SparseMatrix']) {
      if (value instanceof source[name]) Object.setPrototypeOf(value, ginv[name].prototype);
    }
    if (Array.isArray(value) || value?.constructor === Object) Object.values(value).forEach(adopt);
    return value;
  };
  return (change = () => {}) => {
    const args = held(entry.args(p), layout, storage);
    change(args);
    return adopt(args);
  };
}

const refusal = (codes?) => (error) => {
  const isCoded = error instanceof ginv.GinvError && error.code !== 'ERR_NATIVE';
  if (!isCoded || error.code === 'ERR_WORKER_DIED' || codes?.includes(error.code) === false)
    throw error;
};

const forAll = (holds) =>
  fc.assert(fc.asyncProperty(cases, holds), { ...settings, endOnFailure: true });

test('ginv/async offers nothing that has no entry with ginv', () => {
  expect(
    Object.keys(pooled)
      .filter((name) => !(name in source))
      .sort(),
  ).toEqual(['createPool', 'loadScripts']);
});

describe.each(calls)('%s', (name, entry, call) => {
  test('is right, whatever becomes of the input once it has been handed over', () =>
    forAll(async (choices) => {
      const p = problemFrom(choices.recipe, entry.kind);
      const args = argumentsFor(entry, p, choices)();
      const before = fingerprint(args);
      const promise = call(...args);
      // Shared memory is not copied, and a stream is read later.
      const isCopied = choices.storage !== 'shared' && entry !== stream;
      if (isCopied) arraysIn(args).forEach(DAMAGE[choices.damage]);
      await promise.then((result) => entry.check(result, p), refusal(refusalsOf(entry, p)));
      assert(isCopied || fingerprint(args) === before, 'the input was changed');
    }));

  test('answers or rejects a spoiled argument', () =>
    forAll(async (choices) => {
      const p = problemFrom(choices.recipe, entry.kind);
      await call(...argumentsFor(entry, p, choices)((args) => spoil(args, choices))).catch(
        refusal(),
      );
    }));
});

test('a pooled factorization refuses use after dispose, also by solves that are waiting', () =>
  forAll(async (choices) => {
    const p = problemFrom({ ...choices.recipe, eA: 0, eb: 0 });
    const F = await pool.factorize(...argumentsFor({ args: () => [p.A] }, p, choices)());
    await Promise.all([F.solve(p.b).catch(refusal(['ERR_DISPOSED'])), F.dispose(), F.dispose()]);
    await assert.rejects(F.solve(p.b), { code: 'ERR_DISPOSED' });
  }));
