import { factorize, lstsq, pinv } from '../../lib';
import { native } from '../../lib/kernels/addon';
import { gaussian, product, reference, relativeError } from '../support/plain';

const A = product(gaussian(12, 4, 1), gaussian(4, 9, 2));
const b = gaussian(12, 1, 3);
const truth = reference(A);

/** Has a kernel report that its iteration did not converge. */
function failing(name, fails = () => true) {
  const real = native[name];
  return jest
    .spyOn(native, name)
    .mockImplementation((...args) => (fails(args) ? 1 : real(...args)));
}

afterEach(() => jest.restoreAllMocks());

test("method 'gesvd' runs LAPACK's QR iteration, and not divide and conquer", () => {
  failing('gesdd', (args) => !args.at(-1));
  failing('bdsqr');
  expect(relativeError(pinv(A, { method: 'gesvd' }), truth.pinv)).toBeLessThan(1e-13);
  expect(native.gesdd).toHaveBeenCalledTimes(1);
});

test('it takes over when the staged SVD does not converge', () => {
  failing('bdsqr');
  const { x, rank, method } = lstsq(A, b, { method: 'svd' });
  expect([rank, method]).toEqual([4, 'gesvd']);
  expect(relativeError(x, product(truth.pinv, b))).toBeLessThan(1e-13);
});

test('when it fails too, the error has a code', () => {
  failing('bdsqr');
  failing('gesdd');
  expect(() => factorize(A, { method: 'svd' })).toThrow(
    expect.objectContaining({ code: 'ERR_NUMERICAL' }),
  );
});
