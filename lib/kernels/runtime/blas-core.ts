export interface CpuFeatures {
  readonly intel: boolean;
  readonly avx2: boolean;
  readonly avx512: boolean;
}

/** The x86 cores without AVX2 that OpenBLAS falls back on. Any other name is a choice it meant. */
const FALLBACK_CORES = ['prescott', 'core2', 'nehalem', 'sandybridge', 'opteron', 'barcelona'];

/**
 * The core that OpenBLAS should use in place of the one it chose, if any. Before 0.3.25 it takes
 * CPUs newer than itself for a Prescott, and multiplies five times too slowly.
 */
export function betterCore(chosen: string, cpu: CpuFeatures): string | undefined {
  if (!cpu.avx2 || !FALLBACK_CORES.includes(chosen.toLowerCase())) return undefined;
  // The AVX-512 kernels of those versions predate AMD's AVX-512, so there AVX2 is the safe choice.
  return cpu.intel && cpu.avx512 ? 'SkylakeX' : 'Haswell';
}
