function [x, at] = leading(k, x, at)
kept = 1:min(k, size(x, ginv_firstDim(x)));
if isvector(x), [x, at] = deal(x(kept), at(kept)); else, [x, at] = deal(x(kept, :), at(kept, :)); end
end
