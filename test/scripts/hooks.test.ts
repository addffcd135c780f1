// Each test pins one thing that lib/scripts/numbl relies on. Read them before a new numbl is taken.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { NUMBL_VERSION } from '../../lib/scripts/numbl/load';
import { scratchFolder } from '../support/scratch';
import { pool, run } from './support';

const packageOf = (folder) =>
  JSON.parse(readFileSync(join(__dirname, '../..', folder, 'package.json'), 'utf8'));

test('one version of numbl is asked for, installed and written for', () => {
  const { peerDependencies, devDependencies, files } = packageOf('.');
  const versions = [
    peerDependencies.numbl,
    devDependencies.numbl,
    packageOf('node_modules/numbl').version,
  ];
  expect(versions).toEqual(versions.map(() => NUMBL_VERSION));
  expect(files).toContain('lib/scripts/m');
});

test('a .numbl.js file adds a name or hides a built-in, and sees the host', async () => {
  const { added, hidden, known } = await run(`
    added = lsqminnorm([1 1], 2); f = @pinv; hidden = f(2i); known = exist('lscov') > 0;`);
  expect([[...added.data], hidden, known]).toEqual([
    [expect.closeTo(1), expect.closeTo(1)],
    { re: expect.closeTo(0), im: -0.5 },
    true,
  ]);
});

test('the syntax trees can be amended before they run, also those of a folder added later', async () => {
  const folder = scratchFolder({ 'later.m': 'function x = later(), x = sparse([2 3]) \\ 8; end' });
  const { x, y, warned } = await run(
    `mldivide = 1; x = 8 / [2; 3]; addpath(folder); y = later();`,
    { folder },
  );
  expect([x.data[0], x.data[1]]).toEqual([0, expect.closeTo(8 / 3)]);
  expect([2 * y.data[0] + 3 * y.data[1], y.data[0] * y.data[1], warned]).toEqual([
    expect.closeTo(8),
    0,
    '',
  ]);
});

test('a handle keeps the text that it was written with, and `end` its meaning', async () => {
  const { text, printed } = await run(
    'f = @(x) x(end/numel(x))^2; text = func2str(f); disp(f), disp(f([3 4]))',
  );
  expect([text, printed]).toEqual(['@(x)x(end/numel(x))^2', `${text}\n9\n`]);
});

test('the numeric provider takes the \\ of evaluated text', async () => {
  expect((await run(`x = eval('[2 3] \\ 8');`)).x.data[0]).toBe(0);
});

test('the runtime takes our display, transposition and concatenation', async () => {
  const { printed } = await run(`x = 1.5, x, x(2) = 2, 3, t = [('ab')', ['c'; 'd']]`);
  expect(printed).toBe(
    'x = 1.5000\nx = 1.5000\nx =\n\n   1.5000   2.0000\n\nans = 3\nt =\n\nac\nbd\n\n',
  );
});

test('the runtime lets a script use the handles of plots', async () => {
  const { count, warned } = await run(`
    h = zeros(1, 2); h(1) = plot(1:2, 'Color', [1 0 0]); both = plot(1:3, magic(3)); legend([h(1); both]);
    both(2).LineWidth = 2; ax = gca; ax.XAxis.Color = 'r'; ax.Position(3) = 2 * ax.YLim(2); delete(ax);
    p = get(gcf, 'Position'); text(p(4), 0, 'a'); figure, hold on, count = numel(both);`);
  expect([count, warned]).toEqual([3, 'Note: plot commands draw nothing here.\n']);
});

test('the compiler, which gets this loop wrong, stays off', async () => {
  const { x } = await run(`
    U = [1 2; 0 4]; R = U;
    for j = 2:2, for i = j-1:-1:1, rest = U(i, j) - R(i, i+1:j-1) * R(i+1:j-1, j); end, end
    x = rest;`);
  expect(x).toBe(2);
});

test('a runtime can be entered again', async () => {
  const folder = scratchFolder({
    'next.m': 'function k = next()\npersistent n\nn = [n 1]; k = numel(n);',
  });
  const scripts = await pool.loadScripts(folder);
  expect([
    await scripts.call('next'),
    (await scripts.run('k = next();')).k,
    await scripts.call('next'),
  ]).toEqual([1, 2, 3]);
});

test('a script has no way to the network, and no JavaScript beside it is loaded', async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`${++requests}`));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(0)));
  const url = `http://127.0.0.1:${server.address().port}/`;
  const folder = scratchFolder({ 'extra.numbl.js': 'register(() => 1)' });
  const scripts = pool.loadScripts(folder);
  try {
    for (const call of [
      'webread(url)',
      'websave(file, url)',
      'urlread(url)',
      "system('true')",
      'extra()',
    ]) {
      await expect(run(call, { url, file: join(folder, 'page') }, scripts)).rejects.toMatchObject({
        code: 'ERR_SCRIPT',
      });
    }
    expect(requests).toBe(0);
  } finally {
    server.close();
  }
});
