import { lastwarn, lsqlin, lsqnonneg, optimoptions, polyfit, polyval } from '../../lib/matlab';
import { SparseMatrix, warning } from '../../lib/matlab';
import { build, relativeError } from '../support/plain';
import { describeWithOctave, evaluate, summary } from './evaluate';

const wave = (rows, cols) => build(rows, cols, (i, j) => Math.sin((i + 1) ** 2 * (j + 1) + j * j));
const [C, d, A] = [wave(9, 5), wave(1, 9).data, wave(2, 5)];
const [x, y] = [
  [1, 2, 3, 5, 8, 9],
  [1, 4, 9, 20, 70, 77],
];
const filled = (value) => Array(5).fill(value);

beforeAll(() => warning('off'));
afterAll(() => warning('on'));

describeWithOctave('beside Octave', () => {
  test('the outputs have the same shapes, signs and values', () => {
    const setUp = `wave = @(m, n) sin((1:m)'.^2 .* (1:n) + (0:n-1).^2);
      C = wave(9, 5); d = wave(1, 9)'; A = wave(2, 5); x = [${x}]; y = [${y}];
      [z, resnorm, residual, ~, ~, lambda] = lsqnonneg(C, d);
      [p, S] = polyfit(x, y, 2); [v, delta] = polyval(p, [0 4; 6 7], S);
      [q, T, mu] = polyfit(x, y, 2); [w, epsilon] = polyval(q, [0 4], T, mu);
      [u, ~, ~, m] = qp(zeros(5, 1), C'*C, -C'*d, ones(1, 5), 1, [], [], [], [A; -eye(5)], [0.3; 0.1; 0.1*ones(5, 1)]);`;
    const [z, resnorm, residual, , , lambda] = lsqnonneg(C, d);
    const [p, S] = polyfit(x, y, 2);
    const [v, delta] = polyval(
      p,
      build(2, 2, (i, j) => [0, 4, 6, 7][2 * i + j]),
      S,
    );
    const [q, T, mu] = polyfit(x, y, 2);
    const [w, epsilon] = polyval(q, [[0, 4]], T, mu);
    const [u, , , , , m] = lsqlin(C, d, A, [0.3, 0.1], [filled(1)], 1, filled(-0.1));
    const ours = {
      ...{ z, resnorm, residual, lambda, p, v, delta, q, w, epsilon, u },
      'mu(:)': mu,
      '[S.df; S.normr]': [S.df, S.normr],
      // Octave's qp has the opposite sign for equations.
      m: [-m.eqlin.data[0], ...m.ineqlin.data, ...m.lower.data],
    };
    const theirs = evaluate(
      setUp,
      Object.keys(ours).map((name) => `r = ${name}`),
    );
    Object.entries(ours).forEach(([name, value], k) => {
      const { size, entries } = summary(value);
      const isClose = relativeError(entries, theirs[k].entries) < 1e-10;
      expect({ name, size, isClose }).toEqual({ name, size: theirs[k].size, isClose: true });
    });
  });
});

test("lsqlin's residual is C·x − d, and it takes a struct and sparse matrices", () => {
  const options = optimoptions('lsqlin', 'Algorithm', 'interior-point', 'MaxIterations', 0);
  const problem = { C: SparseMatrix.from([[2]]), d: 6, ub: 1, solver: 'lsqlin', options };
  const [z, resnorm, residual, exitflag, , { upper }] = lsqlin(problem);
  expect([...z.data, resnorm, ...residual.data, exitflag, ...upper.data]).toEqual([
    1, 16, -4, 1, 8,
  ]);
});

test('lsqlin says when it is infeasible or stopped', () => {
  const [z, resnorm, , exitflag] = lsqlin(C, d, [filled(1)], -1, [], [], filled(0));
  expect([z.rows, resnorm.rows, exitflag]).toEqual([0, 0, -2]);
  const options = { Algorithm: 'active-set', MaxIterations: 1 };
  expect(lsqlin(C, d, A, [0, 0], [], [], [], [], [], options)[3]).toBe(0);
  expect(lastwarn()[1]).toBe('ginv:lsqlin:notConverged');
  expect(() => lsqlin(C, [1, 2])).toThrow(/^d: expected 9 entries/);
});

test('polyfit warns of a polynomial that is not unique, and polyval keeps a number a number', () => {
  const [p, S] = polyfit([0, 1], [1, 3], 2);
  expect(lastwarn()[1]).toBe('MATLAB:polyfit:PolyNotUnique');
  expect(polyval(p, 2)).toBeCloseTo(5, 14);
  expect(polyval(p, 2, S)[1].data[0]).toBe(Infinity);
  expect(polyval([], 2)).toBe(0);
});
