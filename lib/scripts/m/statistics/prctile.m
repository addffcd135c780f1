function Q = prctile(X, p, varargin)
Q = quantile(X, p / 100, varargin{:});
end
