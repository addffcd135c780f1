// MATLAB's default generator: the Mersenne twister, with 53 bits to a number. Each thread has one.
import { randomInt } from 'node:crypto';
import { mersenne, mersenneFromState } from 'pure-rand/generator/mersenne';
import { describe, misuse } from '../../core/errors';
import type { Matrix } from '../../core/matrix';
import { refuseMore } from '../surplus';
import type { Value } from '../values';
import { type Shape, toShape } from './dimensions';
import { tabulate } from './entries';

/** The generator at one moment, to which `rng(settings)` returns it. */
export interface RngSettings {
  readonly Type: 'twister';
  readonly Seed: number;
  readonly State: readonly number[];
}

/** MATLAB's seed 0 stands for the twister's own default. */
const DEFAULT_SEED = 5489;
const STATE_WORDS = 624;

let seed = 0;
let twister = mersenne(DEFAULT_SEED);

/** Seeds or restores the generator, and returns the settings that it had before. */
export function rng(
  setting?: number | 'default' | 'shuffle' | 'twister' | RngSettings,
  generator: 'twister' = 'twister',
): RngSettings {
  refuseMore('rng', arguments, 2);
  if (generator !== 'twister') {
    throw misuse('ERR_UNSUPPORTED', 'generator', "'twister'", describe(generator));
  }
  const previous = { Type: generator, Seed: seed, State: twister.getState() };
  if (isSettings(setting)) {
    [seed, twister] = [setting.Seed, mersenneFromState(setting.State)];
  } else if (setting !== undefined) {
    seed = toSeed(setting);
    twister = mersenne(seed || DEFAULT_SEED);
  }
  return previous;
}

function isSettings(value: unknown): value is RngSettings {
  const state = (value as Partial<RngSettings> | null | undefined)?.State;
  if (!Array.isArray(state) || state.length !== STATE_WORDS + 1) return false;
  const [place, ...words] = state as number[];
  // A state of zeros would give zeros for ever.
  const isLive = words.filter((word) => (word | 0) !== 0).length > 1;
  return state.every(Number.isInteger) && place >= 0 && place < STATE_WORDS && isLive;
}

function toSeed(setting: unknown): number {
  if (setting === 'default' || setting === 'twister') return 0;
  if (setting === 'shuffle') return randomInt(2 ** 32);
  if (typeof setting === 'number' && setting >>> 0 === setting) return setting;
  const expected = "a whole number in [0, 2³²), 'default', 'shuffle' or what rng() returned";
  throw misuse('ERR_OPTION', 'seed', expected, describe(setting));
}

/** Uniform on the open interval (0, 1). */
export function uniform(): number {
  for (;;) {
    const bits = (twister.next() >>> 5) * 2 ** 26 + (twister.next() >>> 6);
    if (bits > 0) return bits / 2 ** 53;
  }
}

/** Marsaglia's polar method. Its second deviate is dropped, so the twister is the only state. */
export function normal(): number {
  for (;;) {
    const u = 2 * uniform() - 1;
    const v = 2 * uniform() - 1;
    const s = u * u + v * v;
    if (s < 1 && s > 0) return v * Math.sqrt((-2 * Math.log(s)) / s);
  }
}

/** Uniform random numbers: the very ones that MATLAB gives after the same `rng`. */
export function rand(): number;
export function rand(size: Value): Matrix;
export function rand(rows: Value, cols: Value): Matrix;
export function rand(...shape: Shape): Matrix | number {
  return shape.length === 0 ? uniform() : tabulate(...toShape(shape), uniform);
}

/** Standard normal random numbers. They follow `rng`, but are not the ones that MATLAB gives. */
export function randn(): number;
export function randn(size: Value): Matrix;
export function randn(rows: Value, cols: Value): Matrix;
export function randn(...shape: Shape): Matrix | number {
  return shape.length === 0 ? normal() : tabulate(...toShape(shape), normal);
}
