// Every export on complex input: it agrees with Octave, or it refuses.
import * as matlab from '../../lib/matlab';
import { randomComplex, relativeDistance } from '../support/complex';
import { describeWithOctave, evaluate, summary } from './evaluate';

const { complex, ctranspose, mtimes, subsasgn, subsref } = matlab;

/** Statements here read the same in both languages, as MATLAB's operators have names too. */
const SET_UP = `
i = complex(0, 1); z = complex(2, -3);
wave = reshape(sin(power(colon(1, 36), 2)), 6, 6); other = reshape(cos(power(colon(1, 36), 3)), 6, 6);
A = complex(wave, other); F = times(wave, gt(other, -0.2)); Z = times(A, gt(abs(wave), 0.5));
tall = reshape(complex(sin(power(colon(1, 24), 2)), cos(power(colon(1, 24), 3))), 6, 4);
wide = transpose(tall); b = sum(A, 2); w = sum(Z, 1); c = sum(wave, 2); B = horzcat(b, c);
low = mtimes(tall, wide); H = plus(A, ctranspose(A), times(6, eye(6))); K = plus(A, transpose(A));
S = sparse(Z); T = sparse(F); G = sparse(plus(Z, times(i, eye(6)))); SH = sparse(H); ST = sparse(tall);
J = plus(diag(times(i, colon(1, 6))), triu(A, 1)); P = plus(other, transpose(other), times(6, eye(6)));
pairs = vertcat(horzcat(i, 1, times(-1, i), -1), horzcat(0, z, conj(z), 0));`;

const each = (names, ...forms) =>
  names.split(' ').flatMap((name) => forms.map((form) => `${name}(${form})`));

/** Shifted, so that no two have one magnitude. */
const sorted = (values) => `sort(plus(${values}, complex(9, 7)))`;

const SHARED = [
  ...each('real imag conj abs uminus exp sin cos sqrt', 'Z', 'S', 'z', 'F', 'T'),
  ...each('angle', 'A', 'S', 'wave', 'T'),
  ...each('log', 'A', 'z', 'wave', '-1', 'complex(1, 1e-9)'),
  ...each('sqrt', '-4', 'complex(-1e300, 1e-10)', 'complex(1e308, 1e308)'),
  ...each('transpose ctranspose full sparse nnz numel length sum cumsum any all', 'Z', 'S', 'w'),
  ...each('diag tril triu', 'Z', 'S, 1', 'w, -1'),
  ...each('sum cumsum any all size', 'Z, 2', 'S, 2', 'F, 1', 'T, 2'),
  ...each('mean max min sort', 'Z', 'w', 'pairs', 'F'),
  ...each('sort', "Z, 2, 'descend'", "F, 'descend'", 'T', 'pairs, 2'),
  ...each('plus minus times', 'A, Z', 'S, G', 'S, F', 'T, z', 'w, c', 'S, z', 'Z, conj(Z)'),
  ...each(
    'rdivide',
    'Z, A',
    'S, z',
    '1, A',
    'S, A',
    'complex(1e300, 1e300), complex(1e300, 2e300)',
  ),
  ...each('power', 'A, 2', 'A, -3', 'A, 0.3', 'Z, z', '2, A', 'F, 0.25', 'S, 2', 'i, 2', '-8, 1/3'),
  ...each('eq ne', 'Z, A', 'S, z', 'S, G', 'Z, real(Z)'),
  ...each('and or', 'Z, F', 'S, T', 'i, 1'),
  ...each('max min', 'A, transpose(tril(A))', 'A, 0.9'),
  ...each('mtimes', 'A, tall', 'S, G', 'S, A', 'A, S', 'F, A', 'T, G', 'z, S', 'ctranspose(b), b'),
  ...each('kron horzcat vertcat', 'Z, F', 'S, T', 'F, G'),
  ...each('dot', 'b, sum(Z, 2)', 'b, b', 'A, Z', 'c, b'),
  ...each('mpower', 'A, 3', 'A, -2', 'G, 2', 'wave, 5', 'T, 1', 'A, 0', 'z, 0.5'),
  ...each('complex', 'F, wave', 'F', '1, F', 'T, T', '1, 0'),
  ...each('not', 'Z'),
  ...each('trace', 'A', 'G', 'H'),
  ...each('reshape', 'Z, 4, 9', 'S, [], 2'),
  ...each('repmat', 'w, 2, 2', 'S, 1, 2'),
  ...each('linspace', 'z, 4, 5'),
  ...each(
    'sparse',
    'vertcat(1, 2, 1), 2, vertcat(z, i, 1)',
    'vertcat(1, 1), 1, vertcat(z, conj(z))',
  ),
  ...each('spdiags', 'Z', 'B, vertcat(0, -1), 6, 6', 'B, vertcat(0, 2), T'),
  ...each('find', 'Z', 'times(i, T)'),
  '[p, q, r] = find(S)',
  ...['max', 'min'].flatMap((name) =>
    ['Z', 'F', 'T', 'T, [], 2', 'pairs, [], 2'].map((form) => `[m, r] = ${name}(${form})`),
  ),
  ...['Z', 'F, 2', "F, 'descend'"].map((form) => `[m, r] = sort(${form})`),

  ...each('mldivide', 'A, B', 'A, c', 'wave, B', 'H, b', 'K, b', 'J, b', 'transpose(J), b', 'z, A'),
  ...each('mldivide', 'tall, B', 'real(tall), b', 'G, B', 'G, T', 'sparse(wave), S', 'SH, c'),
  ...each('mldivide', 'ST, B', 'sparse(K), b', 'sparse(J), b', 'G, repmat(T, 1, 6)', 'z, i'),
  ...each('mrdivide', 'w, A', 'w, wide', 'w, wave', 'S, G', 'S, z'),
  ...each('inv det', 'A', 'H', 'K', 'J', 'G', 'z').filter((line) => line !== 'det(H)'),
  ...each('pinv', 'A', 'tall', 'wide', 'low', 'z'),
  ...each('rank cond norm', 'tall', 'K'),
  ...each('rank', 'low'),
  ...each('rcond', 'A', 'H', 'J'),
  ...each('cond', 'A, 1'),
  ...each('norm', 'A, 1', "A, 'inf'", "A, 'fro'", 'S, 1', 'b', 'b, 1', "b, 'inf'", 'b, 3', 'z'),
  ...each('svd', 'tall', 'K'),
  ...each('eig', 'H', 'H, P', 'P, H'),
  ...['A', 'wave', 'K', "wave, 'nobalance'", 'A, K', 'wave, other', 'wave, A'].map((form) =>
    sorted(`eig(${form})`),
  ),
  '[V, D] = eig(wave); r = sort(abs(sum(abs(V))), 2)',
  ...each('chol', 'H', "H, 'lower'", 'SH'),
  ...each('lu', 'A', 'tall'),
  '[r, U] = lu(wide)',
  '[L, r, Q] = lu(A)',
  '[r, R] = qr(tall)',
  '[Q, r, E] = qr(wide)',
  ...each('linsolve', 'A, B', 'tall, b', 'wave, b'),
  ...each('lscov', 'tall, B', 'real(tall), b', 'tall, c, transpose(colon(1, 6))'),
  ...each('polyfit', 'b, c, 3', 'c, b, 2', 'b, sum(Z, 2), 4'),
  ...each('polyval', 'w, A', 'w, 2', 'c, z'),
].map((line) => (line.includes(' = ') ? line : `r = ${line}`));

const projector = (basis) => `Q = ${basis}; r = mtimes(Q, ctranspose(Q))`;
const udv = (form) => `[U, D, V] = svd(${form}); r = mtimes(U, D, ctranspose(V))`;
const generalized = "inv(tall' * (H \\ tall))";
const generalizedFit = `x = ${generalized} * tall' * (H \\ b); e = b - tall * x;`;

/** Octave's line, and then ours: where it lacks the function, or its rule is not MATLAB's. */
const PAIRED = [
  ...['lt', 'le', 'gt', 'ge'].map((name) => [`${name}(real(Z), real(A))`, `${name}(Z, A)`]),
  ['A(:, [2 1])', "subsref(A, ':', [2, 1])"],
  ['S([5 1 2], :)', "subsref(S, [5, 1, 2], ':')"],
  ['S([5; 1; 9])', 'subsref(S, [5, 1, 9])'],
  ['pairs(1, [2 4])', 'subsref(pairs, 1, [2, 4])'],
  ['A(8)', 'subsref(A, 8)'],
  ...['subsasgn', 'assign'].flatMap((name) => [
    ['r = F; r(7, 2) = z', `${name}(full(F), 7, 2, z)`],
    ['r = Z; r(:, 2) = c', `${name}(full(Z), ':', 2, c)`],
    ['r = Z; r([3 9]) = [z 1]', `${name}(full(Z), [3, 9], [z, 1])`],
    ['r = T; r(2, :) = w', `${name}(sparse(T), 2, ':', w)`],
    ['r = S; r(9) = z', `${name}(sparse(S), 9, z)`],
    ['r = S; r(:, 1) = []', `${name}(sparse(S), ':', 1, [])`],
  ]),
  ['A .^ 2', 'arrayfun((x) => times(x, x), A)'],
  ['sqrt(F)', 'arrayfun(sqrt, F)'],
  [
    '[0; 1; 0; 1; 0]',
    '[isreal(Z), isreal(F), isreal(complex(1, 0)), issparse(S), isempty(Z)].map(Number)',
  ],
  ["amd(S)'", 'amd(S)'],
  ['pinv(low) * B', 'lsqminnorm(low, B)'],
  ['pinv(real(tall)) * b', 'lsqminnorm(real(tall), b)'],
  ['pinv(low) * b', 'lsqminnorm(sparse(low), b)'],
  ['norm(full(S))', 'norm(S)'],
  ['eye(6) - pinv(low) * low', projector('nullspace(low)')],
  ['eye(6) - pinv(wide) * wide', projector('nullspace(sparse(wide))')],
  ['[-wide(:, 1:4) \\ wide(:, 5:6); eye(2)]', "nullspace(wide, 'rational')"],
  ['low * pinv(low)', projector('orth(low)')],
  ['tall', udv('tall')],
  ['wide', udv("sparse(wide), 'econ'")],
  ...['A', 'wave', 'K'].flatMap((M) => [
    [M, `[V, D] = eig(${M}); r = mrdivide(mtimes(V, D), V)`],
    [M, `[V, D, W] = eig(${M}); r = mldivide(ctranspose(W), mtimes(D, ctranspose(W)))`],
  ]),
  ['H', '[V, D] = eig(H); r = mtimes(V, D, ctranspose(V))'],
  ['eye(6)', '[V, D] = eig(P, H); r = real(mtimes(ctranspose(V), H, V))'],
  ['A', '[V, D] = eig(A, K); r = mrdivide(mtimes(K, V, D), V)'],
  [
    'wave',
    '[V, D, W] = eig(wave, other); r = mldivide(ctranspose(W), mtimes(D, ctranspose(W), other))',
  ],
  ['G', '[L, U] = lu(G); r = mtimes(L, U)'],
  ['full(G)', '[L, U, E, Q, D] = lu(G); r = full(mtimes(D, transpose(E), L, U, transpose(Q)))'],
  ['sparse(J)', 'lu(sparse(J))'],
  ['SH', '[R, p, E] = chol(SH); r = mtimes(E, ctranspose(R), R, transpose(E))'],
  ['1', "[R, r] = chol(plus(H, times(i, eye(6))), 'flag')"],
  ['ST', '[Q, R, E] = qr(ST); r = mtimes(Q, R, transpose(E))'],
  ['tall \\ c', "[C, R] = qr(ST, c, 'econ'); r = mldivide(R, C)"],
  ['real(tall) \\ b', "[C, R] = qr(real(tall), b, 'econ'); r = mldivide(R, C)"],
  ["A' \\ b", 'linsolve(A, b, { TRANSA: true })'],
  ["J' \\ b", 'linsolve(J, b, { UT: true, TRANSA: true })'],
  ['H \\ b', 'linsolve(triu(H), b, { SYM: true, POSDEF: true })'],
  ...['A', 'H', 'K', 'G', 'wave'].flatMap((M) => [
    [`${M} \\ B`, `mldivide(decomposition(${M}), B)`],
    [`w / ${M}`, `mrdivide(w, decomposition(${M}))`],
  ]),
  ["A' \\ c", 'mldivide(decomposition(A).ctranspose(), c)'],
  ['H \\ b', "mldivide(decomposition(H, 'chol'), b)"],
  ['pinv(low) * c', "mldivide(decomposition(low, 'cod'), c)"],
  ['1', 'Number(isIllConditioned(decomposition(low)))'],
  [`${generalizedFit} r = x`, 'lscov(tall, b, H)'],
  [`${generalizedFit} r = x`, "lscov(tall, b, H, 'orth')"],
  [`${generalizedFit} r = ${generalized} * real(e' * (H \\ e)) / 2`, 'lscov(tall, b, H)[3]'],
  ['polyval(polyfit(b, c, 2), A)', '[p, q, mu] = polyfit(b, c, 2); r = polyval(p, A, [], mu)'],
  [
    'V = b .^ [2 1 0]; r = sqrt(1 + real(diag(V * pinv(V)))) * norm(c - V * (V \\ c)) / sqrt(3)',
    '[p, q] = polyfit(b, c, 2); [y, r] = polyval(p, b, q)',
  ],
  ...['pcg', 'minres', 'lsqr'].map((name) => ['H \\ b', `[r] = ${name}(H, b, 1e-13, 50)`]),
  ['A \\ b', '[r] = gmres(A, b, [], 1e-13, 6)'],
].map((pair) => pair.map((line) => (line.includes(' = ') ? line : `r = ${line}`)));

const REFUSED = [
  ...each('zeros ones eye speye rand randn hilb magic eps sprand sprandsym', 'z'),
  ...each('colon', '1, z'),
  ...each('subsref', 'A, z'),
  ...each('pinv', 'A, z'),
  ...each('complex', 'z, 1'),
  ...each('arrayfun', 'Math.tan, A'),
  ...each('lscov', 'tall, b, b'),
  ...each('lsqlin lsqnonneg', 'A, c', 'wave, b'),
  ...each('linprog', 'b', 'c, A, c', 'c, wave, b'),
  'decomposition(A).transpose()',
];

/** Its variables live in `scope`, on top of the exports. */
function run(code, scope) {
  const names = new Proxy(scope, { has: (_, name) => !(name in globalThis) });
  new Function('names', `with (names) { ${code} }`)(names);
  return scope.r;
}
const variables = { ...matlab };
run(SET_UP, variables);
beforeAll(() => matlab.warning('off'));

describeWithOctave('beside Octave', () => {
  const lines = [...SHARED.map((line) => [line, line]), ...PAIRED];
  let answers;
  beforeAll(
    () =>
      (answers = evaluate(
        SET_UP,
        lines.map(([line]) => line),
      )),
  );

  test.each(lines.map(([, line], k) => [line, k]))('%s', (line, k) => {
    const { entries, ...form } = summary(run(line, { ...variables }));
    const { entries: expected, ...expectedForm } = answers[k];
    // Rounding may leave a real matrix that was multiplied out of complex factors complex.
    if (form.isComplex && !expectedForm.isComplex && /eig\(wave/.test(line)) {
      expectedForm.isComplex = true;
      expected.splice(0, Infinity, ...expected.flatMap((x) => [x, 0]));
    }
    expect(form).toEqual(expectedForm);
    expect(relativeDistance(entries, expected)).toBeLessThan(1e-10);
  });
});

test.each(REFUSED)('%s stays real', (line) => {
  expect(() => run(line, { ...variables })).toThrow(
    expect.objectContaining({ code: 'ERR_UNSUPPORTED' }),
  );
});

test('every export is tried', () => {
  const text = [...SHARED, ...PAIRED.map(([, line]) => line), ...REFUSED].join(' ');
  const untried = Object.keys(matlab).filter(
    (name) => /^[a-z]/.test(name) && !new RegExp(`\\b${name}\\(`).test(text),
  );
  // The first three have tests of their own, `null` is `nullspace`, and the rest take no values.
  expect(untried.sort()).toEqual(
    ['disp', 'load', 'save', 'null', 'lastwarn', 'optimoptions', 'rng', 'warning'].sort(),
  );
});

test('a result without imaginary parts is real, and a 1×1 one is a number', () => {
  const Z = randomComplex(37, 5);
  expect(matlab.times(complex(0, 1), complex(0, 1))).toBe(-1);
  expect(matlab.sqrt(-4)).toEqual({ re: 0, im: 2 });
  expect(typeof mtimes(ctranspose(subsref(Z, ':')), subsref(Z, ':'))).toBe('number');
  expect(matlab.isreal(matlab.diag(mtimes(ctranspose(Z), Z)))).toBe(true);
  expect(subsasgn([1, complex(0, 1)], 2, 5)).toStrictEqual(matlab.vertcat(1, 5));
  expect(matlab.times(2, complex(Infinity, 1))).toEqual({ re: Infinity, im: 2 });
});

test('a deferred result has the class of its value before it is read', () => {
  expect(
    matlab.eig([
      [0, 1],
      [-1, 0],
    ]),
  ).toBeInstanceOf(matlab.ComplexMatrix);
  expect(
    matlab.eig([
      [1, 5],
      [0, 2],
    ]),
  ).toBeInstanceOf(matlab.Matrix);
  expect(
    matlab
      .imag(
        structuredClone(
          matlab.eig([
            [0, 1],
            [-1, 0],
          ]),
        ),
      )
      .toArray(),
  ).toEqual([[1], [-1]]);
});

test.each([
  'qr(A)',
  'qr(G)',
  'qr(wave, b)',
  'lu(A)',
  'lu(G)',
  'chol(SH)',
  'eig(A)',
  'polyfit(b, c, 2)[1].R',
])('%s is complex before it is read', (call) => {
  const Class = /G|SH/.test(call) ? matlab.ComplexSparseMatrix : matlab.ComplexMatrix;
  expect(run(`r = ${call}`, { ...variables }) instanceof Class).toBe(true);
});

test('a singular B gives infinite eigenvalues', () => {
  expect([...matlab.eig(matlab.eye(2), matlab.diag([2, 0])).data].sort()).toEqual([0.5, Infinity]);
});

test('disp', () => {
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  matlab.disp([
    [complex(1, 2), 3],
    [complex(0, -0.5), complex(-10, 10)],
  ]);
  matlab.disp(complex(1000, 1));
  matlab.disp([complex(100, 1), 2]);
  expect(log.mock.calls.flat()).toEqual([
    '   1.0000 + 2.0000i   3.0000 + 0.0000i',
    '   0.0000 - 0.5000i -10.0000 +10.0000i',
    '   1.0000e+03 + 1.0000e+00i',
    '   1.0e+02 *\n',
    '   1.0000 + 0.0100i',
    '   0.0200 + 0.0000i',
  ]);
  log.mockRestore();
});
