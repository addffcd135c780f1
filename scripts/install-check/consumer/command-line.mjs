import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { assertSolution } from './problem.mjs';

// With --no, npx does not look in the registry for a command that the project lacks. It needs a shell.
const [program, ...start] = existsSync('/bin/sh')
  ? ['npx', '--no', 'ginv']
  : ['node', 'node_modules/.bin/ginv'];
const ginv = (...args) => execFileSync(program, [...start, ...args], { encoding: 'utf8' });

assertSolution(JSON.parse(ginv('solve', 'A.csv', 'b.csv', '--json')).x);

ginv('info', 'A.csv', '--plot', 'A.svg');
assert.match(readFileSync('A.svg', 'utf8'), /<svg[^]*<path/);
