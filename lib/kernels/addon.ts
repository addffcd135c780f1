/* eslint-disable @typescript-eslint/no-require-imports -- `import` cannot load an addon, or fail softly */
import type { Addon, Kernels } from '../../typings/addon';
import { holdsComplex, type Scalar, type Stored } from '../core/complex/scalar';
import { GinvError } from '../core/errors';
import { type AddonFile, addonFiles } from './runtime/addon-files';
import {
  isOutOfAddressSpace,
  loadWithinAddressSpace,
  noAddressSpace,
} from './runtime/address-space';
import { betterCore } from './runtime/blas-core';
import { availableCpus } from './runtime/cpus';

interface Loaded {
  readonly addon: Addon;
  readonly file: AddonFile;
}

function load(): Loaded | GinvError {
  let cause: unknown;
  for (const file of addonFiles()) {
    try {
      return { addon: require(file.path) as Addon, file };
    } catch (failure) {
      if (isOutOfAddressSpace(failure)) return noAddressSpace();
      cause ??= failure;
    }
  }
  // Shared with the installer, which has to run before any TypeScript is compiled.
  const { explainLoadFailure } = require('../../scripts/remedy') as {
    explainLoadFailure(cause: unknown): string;
  };
  return new GinvError('ERR_NATIVE', explainLoadFailure(cause), { cause });
}

function configured(loaded: Loaded | GinvError): Loaded | GinvError {
  if (loaded instanceof GinvError) return loaded;
  const { addon } = loaded;
  addon.setErrorClass(GinvError);
  const core = betterCore(addon.runtimeInfo().blasCore, addon.cpuFeatures()) ?? '';
  return addon.configure(availableCpus(), core) ? loaded : noAddressSpace();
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
    : loaded.addon;

export function nativeOf({ width }: Scalar): Kernels {
  return width === 1 ? native : native.complex;
}

/** The kernels for A's scalar. */
export function nativeFor(A: Stored): Kernels {
  return holdsComplex(A) ? native.complex : native;
}

export function loadedFile(): AddonFile {
  if (loaded instanceof GinvError) throw loaded;
  return loaded.file;
}
