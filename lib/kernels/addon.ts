/* eslint-disable @typescript-eslint/no-require-imports -- `import` cannot load an addon, or fail softly */
import type { Addon, Kernels } from '../../typings/addon';
import { holdsComplex, type Scalar, type Stored } from '../core/complex/scalar';
import { GinvError } from '../core/errors';
import {
  isOutOfAddressSpace,
  loadWithinAddressSpace,
  noAddressSpace,
} from './runtime/address-space';
import { betterCore } from './runtime/blas-core';
import { availableCpus } from './runtime/cpus';

function load(): Addon | GinvError {
  try {
    // Another build, by its absolute path: `npm run test:sanitize` names its own.
    if (process.env.GINV_ADDON) return require(process.env.GINV_ADDON) as Addon;
    return require('../../build/Release/ginv.node') as Addon;
  } catch (cause) {
    if (isOutOfAddressSpace(cause)) return noAddressSpace();
    // Shared with the installer, which has to run before any TypeScript is compiled.
    const { explainLoadFailure } = require('../../scripts/remedy') as {
      explainLoadFailure(cause: unknown): string;
    };
    return new GinvError('ERR_NATIVE', explainLoadFailure(cause), { cause });
  }
}

function configured(addon: Addon | GinvError): Addon | GinvError {
  if (addon instanceof GinvError) return addon;
  addon.setErrorClass(GinvError);
  const core = betterCore(addon.runtimeInfo().blasCore, addon.cpuFeatures()) ?? '';
  return addon.configure(availableCpus(), core) ? addon : noAddressSpace();
}

const loaded = configured(loadWithinAddressSpace(load));

/** Files can be read without it, more slowly, and the command line can explain itself. */
export const hasAddon: boolean = !(loaded instanceof GinvError);

/** If the addon did not load, every use of this throws the remedy. */
export const native: Addon =
  loaded instanceof GinvError
    ? new Proxy({} as Addon, {
        get(): never {
          throw loaded;
        },
      })
    : loaded;

export function nativeOf({ width }: Scalar): Kernels {
  return width === 1 ? native : native.complex;
}

/** The kernels for A's scalar. */
export function nativeFor(A: Stored): Kernels {
  return holdsComplex(A) ? native.complex : native;
}
