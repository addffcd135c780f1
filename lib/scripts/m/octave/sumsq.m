function s = sumsq(X, varargin)
s = sum(real(X .* conj(X)), varargin{:});
end
