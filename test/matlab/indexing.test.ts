// Masks, assignment in place, and the places that `max` and `min` give.
import * as matlab from '../../lib/matlab';
import { Random } from '../../lib/core/random';

const { assign, full, gt, horzcat, lt, max, min, size, sparse, subsasgn, subsref, vertcat, zeros } =
  matlab;

const list = (A) => Array.from(full(horzcat(A)).data);
const refusal = (code) => expect.objectContaining({ code });

describe.each([full, sparse])('a mask that is %p', (stored) => {
  const v = [10, 20, 30];
  const mask = () => gt(stored(v), 0);

  test.each([
    (m) => matlab.transpose(m),
    (m) => matlab.ctranspose(m),
    (m) => matlab.reshape(m, 1, 3),
    (m) => matlab.repmat(subsref(m, [1]) === 1, 3, 1),
    (m) => subsref(matlab.repmat(m, 1, 2), ':', 2),
    (m) => subsref(m, [3, 2, 1]),
    (m) => subsref(m, ':'),
    (m) => subsref(m, m),
    (m) => subsasgn(m, 2, 1),
    (m) => subsasgn(m, 2, 1, true),
    (m) => subsasgn(vertcat(m, m), [1, 2, 3], []),
    (m) => subsasgn([], ':', 1, m),
    (m) => assign(m, 2, gt(2, 1)),
    (m) => vertcat(subsref(m, [1, 2]), gt(2, 1)),
    (m) => horzcat([], m),
    (m) => full(m),
    (m) => sparse(m),
    (m) => matlab.diag(matlab.diag(m)),
    (m) => matlab.tril(m),
    (m) => matlab.sort(m),
    (m) => max(m, m),
    (m) => min(horzcat(m, m), [], 2),
    (m) => matlab.any(m, 2),
    (m) => matlab.all(m, 2),
    (m) => matlab.find(m)[2],
    () => [true, true, true],
  ])('stays one through %s', (f) => {
    expect(list(subsref(v, f(mask())))).toEqual(v);
  });

  test.each([
    (m) => matlab.times(m, 1),
    (m) => matlab.abs(m),
    (m) => matlab.sum(m, 2),
    (m) => matlab.kron(m, 1),
    (m) => subsref(vertcat(m, 2), [1, 2, 3]),
    (m) => subsref(subsasgn(m, 4, 2), [1, 2, 3]),
    (m) => subsasgn([1, 1, 1], ':', m),
  ])('becomes indices through %s', (f) => {
    expect(list(subsref(v, f(mask())))).toEqual([10, 10, 10]);
  });
});

test('the comparison of two numbers is a mask where it fits', () => {
  expect(list(subsasgn(5, lt(5, 0), 0))).toEqual([5]);
  expect(list(subsasgn(-5, lt(-5, 0), 0))).toEqual([0]);
  expect(size(subsref(5, lt(5, 0)))).toEqual([0, 0]);
  expect(size(subsref([[1, 2]], lt(5, 0), ':'))).toEqual([0, 2]);
  expect(() => subsref([[1, 2]], 0, 2)).toThrow(refusal('ERR_INDEX'));
  expect(() => subsref([1, 2], 0)).toThrow(refusal('ERR_INDEX'));
});

test('a size joins as the row that it is in MATLAB, unless only a column fits', () => {
  const shape = size(zeros(2, 3));
  expect(horzcat(shape, 1).toArray()).toEqual([[2, 3, 1]]);
  expect(vertcat(shape, shape).toArray()).toEqual([
    [2, 3],
    [2, 3],
  ]);
  expect(vertcat(shape, 1).toArray()).toEqual([[2], [3], [1]]);
  expect(matlab.eq(shape, [[2, 3]]).toArray()).toEqual([[1, 1]]);
  expect(matlab.eq(shape, [2, 3]).toArray()).toEqual([[1], [1]]);
});

test('with a word, max and min give the place too, also of a vector', () => {
  const A = [
    [1, NaN, 7],
    [7, 2, 0],
  ];
  expect(max([NaN, 4, 9, 9], [], 'index')).toEqual([9, 3]);
  expect(min(sparse([3, 0, 0, 1]), [], 'index')).toEqual([0, 2]);
  expect(max(A, [], 'all', 'linear')).toEqual([7, 2]);
  expect(max(A, [], 'linear').map(list)).toEqual([
    [7, 2, 7],
    [2, 4, 5],
  ]);
  expect(max(A, [], 2, 'linear').map(list)).toEqual([
    [7, 7],
    [5, 2],
  ]);
  expect(min(A, [], 2, 'index').map(list)).toEqual([
    [1, 0],
    [1, 3],
  ]);
  expect(() => max(A, A, 'index')).toThrow(refusal('ERR_UNSUPPORTED'));
});

describe('assign', () => {
  test.each([full, sparse])(
    'does to a matrix that is %p what subsasgn does to a copy',
    (stored) => {
      const random = new Random(3);
      const upTo = (n) => 1 + Math.floor(n * random.uniform());
      const A = stored(zeros(2, 2));
      let expected = stored(A);
      for (let step = 0; step < 400; step++) {
        const value = step > 300 && step % 7 === 0 ? { re: step, im: 1 } : upTo(3) - 1;
        const [i, j] = [upTo(Math.min(9, A.rows + 1)), upTo(A.cols + 1)];
        const subscripts = [[i, j], [i, j], [upTo(A.rows * A.cols)], [':', j]][upTo(4) - 1];
        expect(assign(A, ...subscripts, value)).toBe(A);
        expected = subsasgn(expected, ...subscripts, value);
        expect([size(A), matlab.nnz(A), matlab.nnz(matlab.ne(A, expected))]).toEqual([
          size(expected),
          matlab.nnz(expected),
          0,
        ]);
      }
      expect(A).toBeInstanceOf(expected.constructor);
    },
  );

  test('keeps the storage, and seldom moves a vector that grows', () => {
    const A = zeros(3);
    const { data } = A;
    assign(assign(A, 2, 2, 5), ':', 1, [1, 2, 3]);
    expect([...data]).toEqual([1, 2, 3, 0, 5, 0, 0, 0, 0]);
    const [x, buffers] = [zeros(0), new Set()];
    for (let k = 1; k <= 2000; k++) buffers.add(assign(x, k, k).data.buffer);
    expect(list(x)).toEqual(list(matlab.colon(1, 2000)));
    expect(buffers.size).toBeLessThan(50);
  });

  test('reads A as it was, where A is also the source or the subscript', () => {
    const x = vertcat(2, 3, 1);
    expect(list(assign(x, x, x))).toEqual([1, 2, 3]);
  });

  test('refuses what it cannot change, and a refusal changes nothing', () => {
    for (const A of [[1, 2], 5, Object.freeze(zeros(2))])
      expect(() => assign(A, 1, 1)).toThrow(refusal('ERR_TYPE'));
    const A = zeros(2);
    expect(() => assign(A, [1, 0], 7)).toThrow(refusal('ERR_INDEX'));
    expect(() => assign(A, 1.5, 7)).toThrow(refusal('ERR_INDEX'));
    expect(A).toEqual(zeros(2));
  });
});
