import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

/** The CPUs that this process may keep busy. OpenBLAS knows nothing of a container's quota. */
export function availableCpus(): number {
  // Rounded down: BLAS threads wait for each other, so one that is throttled stalls them all.
  return Math.max(1, Math.min(availableParallelism(), Math.floor(cpuQuota())));
}

/** The tightest quota, in CPUs, of this process's control groups and those above them. */
export function cpuQuota(root: string = '/'): number {
  let quota = Infinity;
  for (const line of readSystemFile(root, 'proc/self/cgroup').split('\n')) {
    const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
    if (controllers !== '' && !controllers?.split(',').includes('cpu')) continue;
    // A container often has its own group mounted as the top, so every level is tried.
    const names = path.split('/');
    for (let depth = 1; depth <= names.length; depth++) {
      const group = join(root, 'sys/fs/cgroup', controllers && 'cpu', ...names.slice(0, depth));
      quota = Math.min(quota, groupQuota(group));
    }
  }
  return quota;
}

/** Version 2 has one file and writes no limit as "max"; version 1 has two and writes −1. */
function groupQuota(group: string): number {
  const limit =
    readSystemFile(group, 'cpu.max') ||
    `${readSystemFile(group, 'cpu.cfs_quota_us')} ${readSystemFile(group, 'cpu.cfs_period_us')}`;
  const [time, period] = limit.split(' ').map(Number);
  return time > 0 && period > 0 ? time / period : Infinity;
}

/** Empty if there is no such file. */
export function readSystemFile(folder: string, name: string): string {
  try {
    return readFileSync(join(folder, name), 'utf8').trim();
  } catch {
    return '';
  }
}
