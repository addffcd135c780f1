// A few members of each family; the benchmark takes 200.
import { solveLp } from '../../lib';
import { FAMILIES, member } from './families';
import { complete, drawing, filled, mat, times, vec } from './families/draw';
import { solveExactly } from './families/exact';
import { minimax } from './families/fits';
import { startJudge } from './families/judge';

let judge;
beforeAll(async () => void (judge = await startJudge()));

const largest = (x) => Math.max(...x.map(Math.abs));

test.each(FAMILIES)('%s', (family) => {
  for (let seed = 1; seed <= 12; seed++) {
    const problem = member(family, seed);
    const result = solveLp(problem, { presolve: seed % 4 > 0 });
    expect([seed, judge(problem, result)]).toEqual([seed, 'right']);
  }
});

test.each(['wide optimal faces', 'ranked goals'])('%s have optima of moderate size', (family) => {
  for (let seed = 1; seed <= 120; seed++)
    expect(largest(solveLp(member(family, seed)).x)).toBeLessThan(1e4);
});

test('basis pursuit through a smooth kernel is no worse than the spikes that made the data', () => {
  for (let seed = 1; seed <= 12; seed++) {
    const draw = drawing(seed);
    const K = mat(28, 40, (i, j) => Math.exp(-25 * (i / 27 - j / 39) ** 2));
    const spikes = vec(40, () => (draw.uniform() < 0.12 ? 1 + draw.uniform() : 0));
    const b = times(K, spikes);
    const A = K.map((row) => [...row, ...row.map((entry) => -entry)]);
    const { status, objective } = solveLp({ c: filled(80, 1), A, rowLower: b, rowUpper: b });
    expect([seed, status]).toEqual([seed, 'optimal']);
    expect(objective).toBeLessThan(spikes.reduce((sum, x) => sum + x) + 1e-6);
  }
});

const residue = Math.cos(Math.PI / 2);
const grid = vec(41, (i) => (i - 20) / 20);
const supply = vec(8, (i) => 100 * (1 + (i % 4)));

// prettier-ignore
describe.each([
  ['a chain that doubles', 1221038858.5, {
    c: filled(30, 1), rowLower: vec(30, (i) => Number(i === 0)),
    A: mat(30, 30, (i, j) => (i === j ? 1 : i === j + 1 ? -2 : i > j ? -0.01 : 0)) }],
  ['a face that reaches to far bounds', -102, {
    c: [-9, 0, -15, 15], A: [[1, 0, 4, -5], [2, 0, 1, 0]], rowUpper: [24, 10],
    lower: [-1e12, 2, 0, -4], upper: filled(4, 1e12) }],
  ['far bounds that are not active', 30, {
    c: [-4, -11], A: [[0, -3], [0, 0], [4, 5]], rowLower: [11, 0, -8], rowUpper: [Infinity, 0, -8],
    lower: [-Infinity, -5], upper: [1e15, 1e15] }],
  ['a column of rounding residues', -7.5, {
    c: [2, -1], A: [[-4, residue], [4, residue]], rowUpper: [5, 3], lower: [-5, -5], upper: [5, 5] }],
  ['a minimax fit of the cosine', 4.1657e-5,
    minimax(grid.map((t) => vec(6, (k) => t ** k)), grid.map(Math.cos))],
  ['a line through timestamps', 0.5, minimax(vec(3, (i) => [1, 1.7e12 + 60 * i]), [0, 2, 2])],
  ['a free column with a cost, in no row', -Infinity, {
    c: [-3, -5, 2], A: [[0, 1, 0], [0, 3, 0], [5, -5, 0]], rowLower: [4, 9, -21],
    rowUpper: [4, 14, -17], lower: [-3, -Infinity, -Infinity], upper: [3, 6, Infinity] }],
  ['forbidden arcs and an optimum of 0', 0, {
    c: vec(16, (j) => (j % 5 === 0 ? 0 : j % 7 < 2 ? 1e8 : (j % 7) % 2)),
    A: mat(8, 16, (i, j) => Number(i < 4 ? Math.floor(j / 4) === i : j % 4 === i - 4)),
    rowLower: supply, rowUpper: supply }],
])('%s', (_, optimum, problem) => {
  function expectRight({ status, objective }) {
    expect(status).toBe(optimum === -Infinity ? 'unbounded' : 'optimal');
    if (status !== 'optimal') return;
    expect(Math.abs(objective - optimum)).toBeLessThan(2e-8 * (1 + Math.abs(optimum)));
  }

  test.each([{}, { presolve: false }, { linearSolver: 'greville' }, { start: 'augmented' }])(
    'with %j', (options) => expectRight(solveLp(problem, options)));
  test('by the exact judge', () => expectRight(solveExactly(complete(problem))));
});
