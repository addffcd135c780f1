// One case of each kind of fault that the properties have found.
import * as ginv from '../../lib';
import { toOperand } from '../../lib/core/operand';
import { harmless, shielded } from '../../lib/core/shielding';
import { balancedSpectrum } from '../../lib/gallery';
import { native } from '../../lib/kernels/addon';
import * as M from '../../lib/matlab';
import {
  column,
  gaussian,
  product,
  reference,
  relativeError,
  thrownBy,
  transposed,
} from '../support/plain';
import { problemFrom } from './problems';
import { detach, held } from './storage';

const { Matrix, SparseMatrix } = ginv;
const A = gaussian(6, 4);
const b = gaussian(6, 1, 2).data;
const x = product(reference(A).pinv, column(b));

function expectRefusal(call, code) {
  expect(thrownBy(call)).toBeInstanceOf(ginv.GinvError);
  expect(thrownBy(call).code).toBe(code);
}

describe('a callback that reuses the input does not change the answer', () => {
  test.each(['lstsq', 'lsqr', 'baGmres'])('onProgress of %s', (name) => {
    const [ownA, ownB] = [A.clone(), b.slice()];
    const onProgress = () => [ownA.data, ownB].forEach((array) => array.fill(1));
    expect(relativeError(ginv[name](ownA, ownB, { onProgress }).x, x)).toBeLessThan(1e-7);
  });

  test('an operator that uses b as scratch', () => {
    const ownB = b.slice();
    const apply = (v) => (ownB.set(product(A, column(v)).data), ownB);
    const applyTranspose = (y) => product(transposed(A), column(y)).data;
    const result = ginv.lsqr({ rows: 6, cols: 4, apply, applyTranspose }, ownB);
    expect(relativeError(result.x, x)).toBeLessThan(1e-7);
  });

  test("a preconditioner of the caller's", () => {
    const ownA = A.clone();
    const apply = (r) => (ownA.data.fill(1), product(transposed(A), column(r)).data);
    const preconditioner = { rows: 4, cols: 6, keepsRowSpace: true, apply };
    expect(relativeError(ginv.baGmres(ownA, b, { preconditioner }).x, x)).toBeLessThan(1e-7);
  });

  test('the function of arrayfun', () => {
    const own = A.clone();
    expect(M.arrayfun((value) => (own.data.fill(0), value), own).data).toEqual(A.data);
  });
});

test.each([0, 1])('an operator that transfers its argument %i is refused', (k) => {
  const apply = (...vectors) => detach(vectors[k]);
  expectRefusal(
    () => ginv.lsqr({ rows: 6, cols: 4, apply, applyTranspose: apply }, b),
    'ERR_SHAPE',
  );
});

test('a detached array is not taken for an empty one', () => {
  const gone = Float64Array.of(1);
  detach(gone);
  expectRefusal(() => M.norm(gone), 'ERR_SHAPE');
  expectRefusal(() => M.linprog([1], [], [], [], [], gone), 'ERR_SHAPE');
});

test('the methods of a Matrix notice that its buffer is gone', () => {
  const own = A.clone();
  detach(own.data);
  for (const name of ['get', 'set', 'column', 'clone', 'toArray']) {
    expectRefusal(() => own[name](0, 0, 0), 'ERR_SHAPE');
  }
});

test('a SparseMatrix that was changed is checked again before it is walked', () => {
  const S = SparseMatrix.from(A);
  const B = ginv.innerSor(S);
  S.colPtr[1] = 2 ** 31 - 1;
  for (const call of [() => S.toDense(), () => Matrix.from(S), () => B.apply(b)]) {
    expectRefusal(call, 'ERR_INDEX');
  }
  detach(S.rowIndex);
  expectRefusal(() => SparseMatrix.from(S), 'ERR_SHAPE');
  expectRefusal(() => S.get(0, 0), 'ERR_SHAPE');
});

test('indices that another thread could change are copied', () => {
  const S = held(A, 'sparse', 'shared');
  const operand = toOperand('A', S);
  [S.colPtr, S.rowIndex].forEach((indices) => indices.fill(-1));
  expect(operand.toDense()).toEqual(A);
});

test('objects that only resemble a matrix or a word are refused', () => {
  expectRefusal(() => ginv.pinv({ isSparseMatrix: true }), 'ERR_TYPE');
  expectRefusal(() => ginv.pinv(Object.create(Matrix.prototype)), 'ERR_TYPE');
  expectRefusal(() => ginv.lstsq(A, { size: () => undefined }), 'ERR_TYPE');
  expectRefusal(() => M.decomposition(A, Object.create(null)), 'ERR_OPTION');
  expectRefusal(() => M.optimoptions('linprog', Object.create(null), 1), 'ERR_OPTION');
});

test('a size that costs nothing to claim is refused before anything of that size is made', () => {
  const limits = ginv.setLimits({ memory: 2 ** 26 });
  const huge = { rows: 6, cols: 2 ** 31 - 2, apply: () => {}, applyTranspose: () => {} };
  try {
    expectRefusal(() => ginv.lsmr(huge, b), 'ERR_TOO_LARGE');
    const tall = new SparseMatrix(
      huge.cols,
      1,
      Int32Array.of(0, 1),
      Int32Array.of(0),
      Float64Array.of(1),
    );
    for (const call of [ginv.factorize, ginv.greville, ginv.minimalResidual, M.decomposition]) {
      expectRefusal(() => call(tall), 'ERR_TOO_LARGE');
    }
    expectRefusal(() => balancedSpectrum(huge.cols), 'ERR_TOO_LARGE');
  } finally {
    ginv.setLimits(limits);
  }
});

test('minres gives up on a system with no solution, however many steps it is allowed', () => {
  const recipe = { m: 7, n: 7, nullity: 5, density: 1, eA: -101, eb: 0, seed: 5316 };
  const p = problemFrom(recipe, 'semidefinite');
  const [, flag] = M.minres(p.A, p.b, 1e-10, 1e6);
  expect(flag).toBe(3);
});

test("the addon's errors are GinvErrors", () => {
  expect(thrownBy(() => native.setThreads(0))).toBeInstanceOf(ginv.GinvError);
});

test("only a caller's callback costs a copy", () => {
  const X = gaussian(2, 2);
  const [own, callers] = [harmless(() => {}), () => {}];
  expect([shielded(X, own) === X, shielded(X, callers) === X]).toEqual([true, false]);
});
