function [q, r] = deconv(b, a)
% numbl's own refuses complex coefficients.
count = numel(b) - numel(a) + 1;
if count < 1
  [q, r] = deal(0, b);
  return
end
q = filter(b, a, eye(1, count));
r = b - reshape(conv(a(:).', q), size(b));
r(1:count) = 0;
if iscolumn(b), q = q.'; end
end
