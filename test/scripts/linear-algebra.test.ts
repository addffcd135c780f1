// Inside a script: MATLAB's results and warnings, checked by the defining equations.
import { scratchFolder } from '../support/scratch';
import { run } from './support';

const SETUP = `
  small = @(X) assert(norm(full(X), 'fro') < 1e-9);
  R = reshape(sin((1:24) .^ 2), 6, 4); Z = R + 1i * flipud(R); b = (1:6)';`;

test.each([
  ['a basic solution', 'small([2 3] \\ 8 - [0; 8/3]); small(8 / [2; 3] - [0, 8/3])'],
  [
    'least squares',
    `for A = {R, Z, sparse(R), sparse(Z)}
      A = A{1}; x = A \\ b; small(A' * (A * x - b)); small(b' / A' - x'); small(pinv(A) * b - x);
      small(lsqminnorm(A, b) - x); small(lscov(A, b) - x); small(lsqr(A, b, 1e-13, 50) - x);
    end`,
  ],
  [
    'ranks and bases',
    `for A = {R, Z}
      A = [A{1}, A{1}(:, 1)]; assert(rank(A) == 4); small(A * null(A)); Q = orth(A); small(Q * Q' * A - A);
    end`,
  ],
  ['the rank of single data', "assert(rank(single(R(:, 1:2) * R(:, 3:4)')) == 2)"],
  [
    'iterations',
    `for A = {R' * R, Z' * Z}
      A = A{1}; c = b(1:4); [x, flag] = pcg(@(v) A * v, c, 1e-13, 20); small(A * x - c); assert(flag == 0);
      small(A * minres(A, c, 1e-13, 20) - c); [x, ~, ~, steps] = gmres(A, c, [], 1e-13); small(A * x - c); assert(isrow(steps));
    end`,
  ],
  [
    'factors',
    `for A = {R, Z}
      A = A{1}; [U, S, V] = svd(A, 'econ'); small(U * S * V' - A); [Q, T, p] = qr(A, 0); small(Q * T - A(:, p)); assert(isrow(p));
      B = A(1:4, :); [L, U, P] = lu(B); small(L * U - P * B); [V, D] = eig(B); small(B * V - V * D);
      [V, D] = eig(B, A' * A); small(B * V - A' * A * V * D); [~, p] = chol(-A' * A); assert(p == 1); small((B ^ -2) * B * B - eye(4));
    end`,
  ],
  [
    'a product with its own adjoint',
    `X = reshape(exp(1i * (1:770) .^ 2), 11, 70); C = X * X' / 70;
    assert(isequal(C, C') && isreal(eig(C)) && issorted(eig(C)))`,
  ],
  [
    'a pencil with infinite values',
    `A = R' * R; B = diag([1 -1 0 0]); [V, D] = eig(A, B); k = isfinite(diag(D));
    assert(nnz(k) == 2); small(A * V(:, k) - B * V(:, k) * D(k, k)); small(B * V(:, ~k))`,
  ],
  [
    'constraints',
    `x = lsqnonneg(R, b); g = R' * (R * x - b); small(min(x, g));
    small(lsqlin(R, b, [], [], [], [], zeros(4, 1), [], [], optimoptions('lsqlin', 'Display', 'off')) - x)`,
  ],
  [
    'a vertex',
    `[x, value, flag] = linprog([-3; -5; 1], [1 0 0; 0 2 0; 3 2 0], [4; 12; 18], [], [], zeros(3, 1), [], [], optimset('Display', 'off'));
    assert(norm(x - [2; 6; 0]) < 1e-14 && x(3) == 0 && abs(value + 36) < 1e-13 && flag == 1)`,
  ],
  [
    'a fit',
    `t = (0:9)'; small(lsqcurvefit(@(p, t) p(1) * exp(p(2) * t), [1; 0], t, 2 * exp(-0.3 * t)) - [2; -0.3])`,
  ],
  [
    'what is too large to be full',
    `n = 1e5; S = [speye(n); spdiags(ones(n, 2), 0:1, n, n)]; y = S * ones(n, 1);
    small(S \\ y - 1); assert(issparse(abs(S)) && issparse(S .^ 2) && issparse(spones(S)) && max(max(S)) == 1 && all(any(S)) && isequal(S, S) && ~isequal(S, -S)); clear`,
  ],
  [
    'ahsymginv',
    `[H, A, K] = ahsymginv(R, 3); s = svd(R);
    small(norm(A - R) - s(4)); small(A * H * A - A); small(H * A * H - H); small(A * H - (A * H)');
    assert(isequal(find(any(H, 2))', K) && numel(K) == 3);
    [~, A, K] = ahsymginv(R, 4, 1:4, 1:4); assert(isequal(A, R) && isequal(K, 1:4))`,
  ],
  [
    "ginv's own calls",
    `x = R \\ b; [y, info] = ginv_lstsq(R, b, struct('method', 'svd')); small(y - x); assert(strcmp(info.method, 'svd'));
    for f = {@ginv_lsmr, @ginv_cgls, @ginv_baGmres}, small(f{1}(R, b, struct('tol', 1e-14)) - x); end
    small(R' * ginv_abGmres(R', x, struct('tol', 1e-14)) - x);
    [H, info] = ginv_sparseInverse(R); small(H * b - x); assert(isequal(info.colIndices, 1:4));
    small(R * ginv_minNormInverse(R) * R - R); small(cell2mat(struct2cell(ginv_penrose(R, ginv_pinv(R)))));
    small(ginv_regularizedPinv(R, struct('lambda', 0)) - pinv(R));
    small(ginv_regularizedSolve(R, b, struct('filter', 'tikhonov', 'parameter', 1)) - (R' * R + eye(4)) \\ (R' * b))`,
  ],
  [
    'a result that is changed',
    'A = R; B = A \\ R; [~, C] = ahsymginv(A, 4); C(1) = 9; assert(isequal(A, R) && A(1) ~= 9)',
  ],
  [
    "MATLAB's random numbers",
    'rng(0); assert(abs(rand - 0.8147) < 1e-4); s = rng; x = rand(2, 1, 2); rng(s); assert(isequal(x(:), rand(4, 1)))',
  ],
])('%s', async (_, source) => expect((await run(`${SETUP}\n${source}`)).warned).toBe(''));

test("warnings are MATLAB's, and obey the script", async () => {
  const { warned, printed, id, caught } = await run(`
    x = [1 2; 2 4; 3 6] \\ [1; 2; 3]; [~, id] = lastwarn;
    warning('off', id); x = [1 2; 2 4; 3 6] \\ [1; 2; 3]; warning('on', id);
    warning('error', 'MATLAB:singularMatrix');
    try, inv([1 2; 2 4]); catch failure, caught = failure.identifier; end
    warning('on', 'MATLAB:singularMatrix');`);
  expect(warned).toMatch(/^Warning: Rank deficient, rank = 1[^\n]*\n$/);
  expect([printed, id, caught]).toEqual([
    '',
    'MATLAB:rankDeficientMatrix',
    'MATLAB:singularMatrix',
  ]);
});

test("files are in ginv's formats, in the script's own current folder", async () => {
  const folder = scratchFolder({ 'gaps.csv': 'a,b\n1,\n3,4\n' });
  const { back, gaps } = await run(
    `${SETUP} cd(folder); S = sparse(Z); s.name = 'x'; s.mask = b > 2; save all; save('some.mat', 'Z', 'S');
    kept = load('some.mat'); assert(isequal(kept.Z, Z) && issparse(kept.S)); clear s; load all s; back = s.name; assert(islogical(s.mask));
    writematrix(R, 'R.npy'); csvwrite('R.csv', R); assert(isequal(readmatrix('R.npy'), csvread('R.csv'), R));
    gaps = readmatrix('gaps.csv');`,
    { folder },
  );
  expect([back, [...gaps.data]]).toEqual(['x', [1, 3, NaN, 4]]);
});
