function [counts, centres] = hist(X, centres, varargin)
if nargout == 0, bar(X); return; end
if nargin < 2, centres = 10; end
if isvector(X), X = X(:); end
if isscalar(centres)
  [low, high] = deal(min(X(:)), max(X(:)));
  if low == high, [low, high] = deal(low - floor(centres / 2) - 0.5, high + ceil(centres / 2) - 0.5); end
  centres = low + (high - low) * ((1:centres) - 0.5) / centres;
end
centres = centres(:)';
edges = [(centres(1:end-1) + centres(2:end)) / 2, Inf];
counts = zeros(numel(edges) + 1, size(X, 2));
for k = 1:numel(edges)
  counts(k+1, :) = sum(X <= edges(k), 1);
end
counts = diff(counts, 1, 1);
if size(X, 2) == 1, counts = counts'; else, centres = centres'; end
end
