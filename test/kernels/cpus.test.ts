import { cpuQuota } from '../../lib/kernels/runtime/cpus';
import { scratchFolder } from '../support/scratch';

function quotaOf(membership: string, files: Record<string, string>): number {
  const groups = Object.entries(files).map(([name, text]) => [
    `sys/fs/cgroup/${name}`,
    `${text}\n`,
  ]);
  return cpuQuota(scratchFolder({ 'proc/self/cgroup': membership, ...Object.fromEntries(groups) }));
}

test('version 2, inside a container', () => {
  expect(quotaOf('0::/\n', { 'cpu.max': '250000 100000' })).toBe(2.5);
  expect(quotaOf('0::/\n', { 'cpu.max': 'max 100000' })).toBe(Infinity);
});

test('the tightest of nested groups counts, and no other group does', () => {
  const files = {
    'a/cpu.max': '300000 100000',
    'a/b/cpu.max': '400000 100000',
    'a/b/c/cpu.max': 'max 100000',
    'other/cpu.max': '100000 100000',
  };
  expect(quotaOf('0::/a/b/c\n', files)).toBe(3);
});

test("version 1, with the container's group mounted as the top", () => {
  const membership = '3:cpuset:/x\n2:cpu,cpuacct:/docker/1f\n';
  const period = { 'cpu/cpu.cfs_period_us': '100000' };
  expect(quotaOf(membership, { ...period, 'cpu/cpu.cfs_quota_us': '50000' })).toBe(0.5);
  expect(quotaOf(membership, { ...period, 'cpu/cpu.cfs_quota_us': '-1' })).toBe(Infinity);
});

test('a system without control groups has no quota', () => {
  expect(cpuQuota(scratchFolder())).toBe(Infinity);
});
