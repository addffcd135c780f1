function r = roots(p)
if ~isvector(p) && ~isempty(p), error('roots: the argument must be a vector'); end
nonzero = find(p);
r = zeros(0, 1);
if isempty(nonzero), return; end
if numel(nonzero) > 1, r = eig(compan(p(nonzero(1):nonzero(end)))); end
r = [r; zeros(numel(p) - nonzero(end), 1)];
end
