// A user's project: ginv installed, and small files under the names that the samples use.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeMatrix } from '../../lib';
import { scratchFolder } from '../support/scratch';
import { root, textOf } from './pages';

const A = [0, 1, 2, 3].map((t) => [1, t, 1 + t]);
const b = [1, 3, 5, 8];

export function project(): string {
  const houses = textOf('examples/houses.csv');
  const folder = scratchFolder({
    'examples/houses.csv': houses,
    'examples/diet.mps': textOf('examples/diet.mps'),
    '2023.csv': houses,
  });
  const at = (name: string) => join(folder, name);
  writeFileSync(at('2024.csv.gz'), gzipSync(houses));
  writeMatrix(at('A.mtx'), A);
  writeMatrix(at('problem.mat'), { A, b });
  mkdirSync(at('node_modules'));
  symlinkSync(root, at('node_modules/ginv'));
  return folder;
}
