import { native } from '../../lib/kernels/addon';
import { betterCore } from '../../lib/kernels/runtime/blas-core';

const intel512 = { intel: true, avx2: true, avx512: true };
const amd512 = { intel: false, avx2: true, avx512: true };
const intel256 = { intel: true, avx2: true, avx512: false };
const withoutAvx2 = { intel: true, avx2: false, avx512: false };

test.each([
  ['Prescott', intel512, 'SkylakeX'],
  ['PRESCOTT', intel256, 'Haswell'],
  ['Sandybridge', intel256, 'Haswell'],
  ['Prescott', amd512, 'Haswell'],
  ['Barcelona', amd512, 'Haswell'],
])('%s on %j gives way to %s', (chosen, cpu, better) => {
  expect(betterCore(chosen, cpu)).toBe(better);
});

test.each([
  ['Prescott', withoutAvx2],
  ['Haswell', intel512],
  ['Zen', amd512],
  ['Cooperlake', intel512],
  ['SomeFutureCore', intel512],
  ['neoversen1', { intel: false, avx2: false, avx512: false }],
])('%s on %j is left alone', (chosen, cpu) => {
  expect(betterCore(chosen, cpu)).toBeUndefined();
});

test('the core in use passes the check that follows a switch', () => {
  expect(native.coreIsSound()).toBe(true);
});
