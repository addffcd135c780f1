import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { scratchFolder } from '../support/scratch';
import { main } from './support';

const cwd = scratchFolder({
  'work/demo.m': `load data.txt
    figure; h = plot(data); h.LineWidth = 2; hold on; title('data');
    fprintf('%d\\n', beside(apart(data)) + input('more? '));
    try, exit; catch, end
    disp('too far');`,
  'work/data.txt': '1 2\n',
  'work/beside.m': 'function y = beside(x)\ny = sum(x);',
  'work/unused.m': 'this is ( not MATLAB',
  'lib/apart.m': 'function y = apart(x)\ny = 2 * x;',
  'fails.m': "disp('first')\nx = 1;\nmissing_one(x);",
  'typo.m': 'x = 1;\nx = [1 2;',
  'endless.m': "while true, disp('line'); end",
});
const ginv = (words, input = '') =>
  spawnSync(process.execPath, [main, 'run', ...words], { cwd, input, encoding: 'utf8' });

test('a script runs with its helpers, data, plots and input', () => {
  const stderr = 'Note: plot commands draw nothing here.\n';
  expect(ginv(['work/demo.m', '--path', 'lib'], '1\n')).toMatchObject({
    status: 0,
    stdout: 'more? 7\n',
    stderr,
  });
});

test.each([
  [['fails.m'], 1, 'first\n', /^ginv: fails\.m:3: Undefined function .*'missing_one'/],
  [['typo.m'], 1, '', /^ginv: typo\.m:2: syntax error/],
  [['absent.m'], 2, '', /absent\.m.*ERR_FILE/],
  [['fails.m', '--path', 'absent'], 2, '', /absent: there is no such folder/],
])('%s fails', (words, status, stdout, message) =>
  expect(ginv(words)).toMatchObject({ status, stdout, stderr: expect.stringMatching(message) }),
);

test('output comes as the script goes, and a reader that leaves ends it', async () => {
  const child = spawn(process.execPath, [main, 'run', 'endless.m'], { cwd });
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});
