function Y = rescale(X, low, high)
if nargin < 3, [low, high] = deal(0, 1); end
Y = low + (high - low) .* (X - min(X(:))) / max(max(X(:)) - min(X(:)), realmin);
end
