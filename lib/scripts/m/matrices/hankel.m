function H = hankel(c, r)
if nargin < 2
  r = zeros(size(c));
elseif c(end) ~= r(1)
  warning('MATLAB:hankel:AntiDiagConflict', '%s', 'The column wins the anti-diagonal conflict.');
end
r = r(:);
entries = [c(:); r(2:end)];
H = reshape(entries((1:numel(c))' + (0:numel(r)-1)), numel(c), numel(r));
end
