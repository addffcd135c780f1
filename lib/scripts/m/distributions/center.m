function X = center(X, varargin)
X = X - mean(X, varargin{:});
end
