// Our own programs print the same in ginv and in Octave.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { needing } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { run } from './support';

const PROGRAMS = join(__dirname, 'programs');

/** The lines that hold anything. The spaces between words, and the sign of a zero, may differ. */
const linesOf = (text) =>
  text
    .replace(/-(0\.0+\b)/g, '$1')
    .split('\n')
    .map((line) => line.trim().replace(/\s+/g, ' '))
    .filter(Boolean);

needing('Octave', describe)('beside Octave', () => {
  test.each(readdirSync(PROGRAMS))('%s', async (name) => {
    const cwd = scratchFolder();
    const source = readFileSync(join(PROGRAMS, name), 'utf8');
    const expected = execFileSync('octave-cli', ['--norc', '--quiet', '--eval', source], {
      cwd,
      encoding: 'utf8',
      stdio: 'pipe',
    });
    const { printed } = await run(`cd(cwd); ${source}`, { cwd });
    expect(linesOf(expected).length).toBeGreaterThan(1);
    expect(linesOf(printed)).toEqual(linesOf(expected));
  });
});
