function C = cov(X, varargin)
isBiased = false;
if ~isempty(varargin) && ischar(varargin{end}), error('cov: flags for NaN are not supported'); end
if ~isempty(varargin) && isscalar(varargin{end}) && (~isscalar(X) || nargin == 3)
  isBiased = varargin{end} == 1;
  varargin(end) = [];
end
if ~isempty(varargin), X = [X(:), varargin{1}(:)]; elseif isvector(X), X = X(:); end
X = full(X);
X = X - mean(X, 1);
C = X' * X / max(size(X, 1) - ~isBiased, 1);
end
