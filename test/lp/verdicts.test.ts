import { solveLp } from '../../lib';
import { toModel } from '../../lib/lp/input';
import { Judge } from '../../lib/lp/verdicts/judge';
import { ROUNDING } from '../../lib/lp/verdicts/scales';
import { member } from './families';
import { filled, mat, times, vec } from './families/draw';
import { minimax } from './families/fits';

const judgeOf = (problem) => new Judge(toModel(problem).model, 1e-8);
const point = (x, y) => ({ x: Float64Array.from(x), y: Float64Array.from(y) });

describe('the judge', () => {
  const doubling = mat(40, 40, (i, j) => (i === j ? 1 : i === j + 1 ? -2 : 0));
  const first = vec(40, (i) => Number(i === 0));
  const halves = Float64Array.from(first, (_, i) => 2 ** -i);

  test('wants multipliers that rule out large points too', () => {
    const chain = { c: filled(40, 1), A: doubling, rowLower: first };
    expect(judgeOf(chain).infeasible(halves, ROUNDING)).toBeUndefined();
    const capped = judgeOf({ ...chain, upper: filled(40, 2 ** 38) });
    expect(capped.infeasible(halves, ROUNDING)?.status).toBe('infeasible');
  });

  test('wants a ray that no row stops, however far out', () => {
    const chain = { c: filled(40, -1), A: doubling, rowUpper: first };
    const ray = halves.toReversed();
    expect(judgeOf(chain).ray(ray, ROUNDING)).toBeUndefined();
    const open = judgeOf({ ...chain, rowUpper: first.with(0, Infinity) });
    expect(open.ray(ray, ROUNDING)).toEqual(ray);
  });

  test('sees a missed row behind a large x', () => {
    const judge = judgeOf({ c: [0, 0], A: [[1, -1]], rowLower: [1] });
    expect(judge.feasible(point([1e15, 1e15], [0]))).toBeUndefined();
    expect(judge.feasible(point([1e15 + 1, 1e15], [0]))).toBeDefined();
  });

  test('sees a missed row behind a large bound', () => {
    const judge = judgeOf({ c: [0], A: [[1]], rowLower: [1.7e12] });
    expect(judge.feasible(point([1.7e12 - 1], [0]))).toBeUndefined();
  });

  test('refuses a level line through timestamps, whose duals are wrong by 3e-11', () => {
    const P = [0, 60, 120].map((t) => [1, 1.7e12 + t]);
    const judge = judgeOf(minimax(P, [0, 2, 2]));
    const level = judge.assess(point([1, 0, 1], [-0.5, 0, 0, -0.5, 0, 0]));
    expect(level.error).toBeLessThan(1e-8);
    expect(judge.optimal(level)).toBeUndefined();
  });
});

describe('the result', () => {
  const problem = member('minimax polynomials', 4);

  test('has the values of the rows, and errors within the tolerance', () => {
    const { x, rowValues, errors, advice } = solveLp({ ...problem, sense: 'min' });
    expect([...rowValues]).toEqual(times(problem.A, x).map((value) => expect.closeTo(value, 7)));
    expect(Math.max(errors.primal, errors.dual, errors.gap)).toBeLessThanOrEqual(1e-8);
    expect(advice).toBeUndefined();
  });

  test('at a limit is a better point for more steps', () => {
    const [early, late] = [2, 8].map((maxIterations) => solveLp(problem, { maxIterations }));
    expect(late).toMatchObject({
      status: 'max-iterations',
      advice: expect.stringMatching(/limit/),
    });
    expect(late.errors.gap).toBeLessThan(early.errors.gap / 10);
  });

  test('is no optimum if rounding x would undo it', () => {
    const P = mat(12, 7, (i, k) => (500 + i) ** k);
    const { status, advice, x } = solveLp(
      minimax(
        P,
        vec(12, (i) => Math.sin(i * i)),
      ),
    );
    expect([status, advice]).toEqual(['numerical-failure', expect.stringMatching(/far out/)]);
    expect(Math.max(...x.map(Math.abs))).toBeLessThan(1e13);
  });

  test('of a failure is the best point, with a tolerance that works', () => {
    const { status, objective, advice, iterations } = solveLp(problem, { tol: 1e-60 });
    expect(status).toBe('numerical-failure');
    expect(iterations).toBeLessThan(100);
    const again = solveLp(problem, { tol: Number(/tol of (\S+)\./.exec(advice)[1]) });
    expect([again.status, again.objective]).toEqual(['optimal', expect.closeTo(objective, 6)]);
  });
});
