// What a pool and a cluster must both carry to their workers.
import {
  ComplexMatrix,
  ComplexSparseMatrix,
  factorize,
  lstsqAccumulator,
  Matrix,
  pinv,
  SparseMatrix,
} from 'ginv';
import { complexMatrices, complexVectors } from '../support/imaginary';
import { longRow, rounded, shortColumn, timestamps, weighted } from '../support/scaling-faults';

export const expectNear = (x, wanted) =>
  expect([...x]).toEqual(wanted.map((value) => expect.closeTo(value, 9)));

/** `solve(problem, options)` is one way to the solver. A regression scales its columns unasked. */
export async function expectRemedies(solve, { scalesColumns = false } = {}) {
  expectNear((await solve(shortColumn, { damp: 0.1 })).x, [0, 8 / 4.01]);
  for (const [problem, remedy, named, rank] of [
    [timestamps, { scale: true }, 'scale: true', 3],
    [longRow, { scale: 'rows' }, "scale: 'rows'", 2],
    [rounded, { precision: 'single' }, "precision: 'single'", 2],
  ]) {
    const plain = await solve(problem, {});
    if (scalesColumns && problem === timestamps)
      expect(plain).toMatchObject({ rank, warnings: [] });
    else expect(plain.warnings.join()).toContain(named);
    expect(await solve(problem, remedy)).toMatchObject({ rank, warnings: [] });
  }
  expectNear((await solve(longRow, { scale: 'both' })).x, [2, 0]);
  expect((await solve(rounded, { rtol: 1e-5 })).rank).toBe(2);
}

export function testCarriedOptions(server) {
  test('scale, rtol and precision reach lstsq and lstsqStream', async () => {
    await expectRemedies(({ A, b }, options) => server().lstsq(A, b, options));
    await expectRemedies((block, options) => server().lstsqStream([block], options));
  });

  test('weights reach a stream and an accumulator, beside the options of the job', async () => {
    const { A, b, weights } = weighted;
    const { signal } = new AbortController();
    const line = [17 / 11, 4 / 11];
    expectNear((await server().lstsqStream([weighted, [A, b, weights]])).x, line);
    for (const rest of [
      [{ weights, signal }],
      [weights],
      [Float64Array.from(weights), { signal }],
    ]) {
      const accumulator = await server().lstsqAccumulator();
      await accumulator.add(A, b, ...rest);
      await expect(accumulator.add(A, b, { weight: 1 })).rejects.toMatchObject({
        code: 'ERR_OPTION',
      });
      expectNear((await accumulator.solve()).x, line);
      await accumulator.dispose();
    }
  });

  test('a saved state keeps what it has found out about the rows', async () => {
    const own = lstsqAccumulator().add(timestamps.A, timestamps.b);
    expect(own.save()).toHaveProperty('variations');
    const remote = await server().lstsqAccumulator(own);
    expect((await remote.save()).variations).toEqual(own.save().variations);
    await remote.dispose();
  });

  test('products and transposes keep their form', async () => {
    const S = SparseMatrix.from([[1, 2]]);
    expect([...(await server().multiply(S, [3, 4]))]).toEqual([11]);
    expect(await server().multiply(S, await server().adjoint(S))).toEqual(SparseMatrix.from([[5]]));
    expect(await server().transpose([[1, 2]])).toEqual(Matrix.from([1, 2]));
  });

  test('complex matrices travel both ways', async () => {
    const S = ComplexSparseMatrix.fromTriplets(1, 2, [0], [1], [3, 4]);
    expect(await server().adjoint(S)).toStrictEqual(
      ComplexSparseMatrix.fromTriplets(2, 1, [1], [0], [3, -4]),
    );
    const i = { re: 0, im: 1 };
    expect(await server().multiply([[i, 2]], [i, i])).toStrictEqual(
      new ComplexMatrix(1, 1, [-1, 2]),
    );
  });

  test('complex stacks, factors and preconditioners serve as they do here', async () => {
    const A = new ComplexMatrix(3, 2, [1, 2, 0, -1, 3, 0, 2, 2, 1, 0, 0, 5]);
    const b = [{ re: 1, im: -1 }, 2, 3];
    const stack = { count: 1, rows: 3, cols: 2, data: A.data, complex: true };
    const inverses = await server().pinvStack(stack);
    expect(inverses.complex).toBe(true);
    expectNear(inverses.data, [...pinv(A).data]);

    const x = [...factorize(A).solve(b).data];
    const factors = await server().factorize(A);
    expectNear((await factors.solve(b)).data, x);
    const preconditioner = await server().greville(A);
    expectNear((await server().baGmres(A, b, { preconditioner, tol: 1e-13 })).x.data, x);
    expectNear((await server().regularizedPinv(A, { lambda: 0 })).apply(b).data, x);
    await Promise.all([factors.dispose(), preconditioner.dispose()]);
  });

  test('no imaginary part is lost on the way', async () => {
    const outcome = (call) =>
      Promise.resolve()
        .then(call)
        .catch(({ code }) => code);
    const expectAsHere = async (there, here) =>
      expect(await outcome(there)).toEqual(await outcome(here));
    for (const A of Object.values(complexMatrices({ Matrix, SparseMatrix }))) {
      await expectAsHere(
        () => server().pinv(A),
        () => pinv(A),
      );
    }
    const factors = await server().factorize([[1]]);
    for (const v of Object.values(complexVectors)) {
      await expectAsHere(
        () => factors.solve(v),
        () => factorize([[1]]).solve(v),
      );
      expect(await outcome(() => server().lstsq([[1]], [1], { weights: v }))).toBe(
        'ERR_UNSUPPORTED',
      );
    }
    await factors.dispose();
  });
}
