function v = interp2(x, y, Z, atX, atY, method, outside)
if nargin < 3, error('interp2: the points to interpolate at must be given'); end
if nargin < 5
  if nargin == 3, atX = 'linear'; end
  v = interp2(1:size(x, 2), 1:size(x, 1), x, y, Z, atX);
  return
end
if nargin < 6, method = 'linear'; end
if strcmp(method, 'cubic'), error('interp2: the method ''cubic'' is not supported'); end
if ~isvector(x), [x, y] = deal(x(1, :), y(:, 1)); end
[atX, atY] = deal(atX + zeros(size(atY)), atY + zeros(size(atX)));
alongY = interp1(y, Z, atY(:), method, 'extrap');
weights = interp1(x, eye(numel(x)), atX(:), method, 'extrap');
v = reshape(sum(alongY .* weights, 2), size(atX));
if nargin < 7, outside = NaN; end
if nargin == 7 || ~strcmp(method, 'spline')
  v(atX < min(x) | atX > max(x) | atY < min(y) | atY > max(y)) = outside;
end
end
