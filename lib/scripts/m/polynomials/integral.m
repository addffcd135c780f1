function q = integral(f, a, b, varargin)
at = find(strcmpi(varargin, 'ArrayValued'));
isArray = ~isempty(at) && varargin{at+1};
varargin([at, at+1]) = [];
if ~isArray
  q = quadgk(f, a, b, 'AbsTol', 1e-12, 'RelTol', 1e-9, varargin{:});
  return
end
q = f(min(max(0, a), b));
for k = 1:numel(q)
  q(k) = integral(@(x) arrayfun(@(t) entry(f(t), k), x), a, b, varargin{:});
end
end

function value = entry(A, k)
value = A(k);
end
