import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { relativeError } from '../../support/plain';
import { scratchFolder } from '../../support/scratch';
import { NAMED } from './problems';

const main = join(__dirname, '../../../dist/cli/main.js');
const cwd = scratchFolder({
  // The Laplacian of a triangle, L = 3I − 11ᵀ, has L⁺ = L/9.
  'L.csv': '2,-1,-1\n-1,2,-1\n-1,-1,2\n',
  'b.csv': '6\n3\n0\n',
  'indefinite.csv': '1,0,0\n0,-5,0\n0,0,1\n',
  'unsymmetric.csv': '2,1,0\n0,2,0\n0,0,2\n',
});
const ginv = (line) =>
  spawnSync(process.execPath, [main, ...line.split(' ')], { cwd, encoding: 'utf8' });

describe.each(NAMED)('--method %s', (method) => {
  test('solve', () => {
    const result = JSON.parse(ginv(`solve L.csv b.csv --method ${method} --json`).stdout);
    expect(result).toMatchObject({ rank: 2, method });
    expect(relativeError(result.x, [1, 0, -1])).toBeLessThan(1e-14);
  });

  test('pinv', () => {
    const entries = ginv(`pinv L.csv --method ${method}`).stdout.trim().split(/[,\n]/);
    const ninefold = entries.map((entry) => 9 * Number(entry));
    expect(relativeError(ninefold, [2, -1, -1, -1, 2, -1, -1, -1, 2])).toBeLessThan(1e-14);
  });

  test.each([
    ['indefinite.csv', /semidefinite/],
    ['unsymmetric.csv', /a symmetric matrix/],
  ])('%s is bad input', (file, message) => {
    const { status, stdout, stderr } = ginv(`solve ${file} b.csv --method ${method}`);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
  });
});
