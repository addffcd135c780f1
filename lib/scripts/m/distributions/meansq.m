function m = meansq(X, varargin)
m = mean(abs(X) .^ 2, varargin{:});
end
