function [d, denominator] = polyder(p, q)
if nargout == 2
  [a, b] = deal(conv(polyder(p), q(:).'), conv(p(:).', polyder(q)));
  n = max(numel(a), numel(b));
  d = [zeros(1, n - numel(a)), a] - [zeros(1, n - numel(b)), b];
  denominator = conv(q(:).', q(:).');
else
  if nargin == 2, p = conv(p, q); end
  p = p(:).';
  d = p(1:end-1) .* (numel(p)-1:-1:1);
end
if any(d), d = d(find(d, 1):end); else, d = 0; end
end
