function v = interp1(x, y, at, method, outside)
if nargin == 2 || ischar(at)
  if nargin < 3, rest = {}; elseif nargin < 4, rest = {at}; else, rest = {at, method}; end
  if isvector(x), n = numel(x); else, n = size(x, 1); end
  v = interp1(1:n, x, y, rest{:});
  return
end
if nargin < 4 || isempty(method), method = 'linear'; end
method = strrep(lower(char(method)), '*', '');
if strcmp(method, 'extrap'), [method, outside] = deal('linear', 'extrap'); end
if ~exist('outside', 'var')
  if any(strcmp(method, {'spline', 'pchip', 'cubic'})), outside = 'extrap'; else, outside = NaN; end
end
if isvector(y), y = y(:); end
[x, y, h, secant] = intervals(x, y);
t = at(:);
[~, k] = histc(t, [-Inf; x(2:end-1); Inf]);
k = min(max(k, 1), numel(h));
switch method
  case 'linear', v = y(k, :) + (t - x(k)) .* secant(k, :);
  case 'nearest', v = y(k + (t - x(k) >= h(k) / 2), :);
  case 'previous', v = y(k + (t >= x(end)), :);
  case 'next', v = y(k + (t > x(k)), :);
  case 'spline', v = spline(x, y.', t.').';
  case {'pchip', 'cubic'}, v = pchip(x, y.', t.').';
  otherwise, error('interp1: the method ''%s'' is not supported', method);
end
if isnumeric(outside), v(t < x(1) | t > x(end), :) = outside; end
v(isnan(t), :) = NaN;
if size(y, 2) == 1
  v = reshape(v, size(at));
elseif ~isvector(at)
  v = reshape(v, [size(at), size(y, 2)]);
end
end
