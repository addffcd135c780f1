function A = gallery(name, n, varargin)
% Some of Higham's test matrices.
if strcmp(name, 'tridiag')
  A = builtin('gallery', name, n, varargin{:});
  return
end
i = (1:n(1))';
j = i';
switch name
  case 'minij', A = min(i, j);
  case 'lehmer', A = min(i, j) ./ max(i, j);
  case 'lotkin', A = hilb(n); A(1, :) = 1;
  case 'parter', A = 1 ./ (i - j + 0.5);
  case 'ris', A = 0.5 ./ (n - i - j + 1.5);
  case 'kms', A = given(varargin, 0.5) .^ abs(i - j);
  case 'pei', A = given(varargin, 1) * eye(n) + 1;
  case 'triw', A = eye(n) + given(varargin, -1) * (j > i);
  case 'jordbloc', A = given(varargin, 1) * eye(n) + (j == i + 1);
  case 'moler', U = gallery('triw', n, varargin{:}); A = U' * U;
  case 'grcar', A = (j >= i & j <= i + given(varargin, 3)) - (j == i - 1);
  case 'frank'
    A = (n + 1 - max(i, j)) .* (j >= i - 1);
    if given(varargin, 0), A = rot90(A, 2)'; end
  case 'fiedler', x = points(n); A = abs(x - x.');
  case 'cauchy', x = points(n); A = 1 ./ (x + points(given(varargin, n)).');
  case 'circul', x = points(n); A = toeplitz(x([1, end:-1:2]), x);
  case 'kahan'
    theta = given(varargin, 1.2);
    A = sin(theta) .^ (i - 1) .* (eye(n) - cos(theta) * (j > i)) + 25 * eps * diag(n:-1:1);
  case 'poisson'
    T = gallery('tridiag', n);
    A = kron(speye(n), T) + kron(T, speye(n));
  otherwise, error('gallery: the matrix ''%s'' is not supported', name);
end
end

function value = given(parameters, value)
if numel(parameters) > 1, error('gallery: only one parameter is supported'); end
if ~isempty(parameters), value = parameters{1}; end
end

function x = points(x)
if isscalar(x), x = 1:x; end
x = x(:);
end
