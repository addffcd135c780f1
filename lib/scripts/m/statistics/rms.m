function r = rms(X, varargin)
r = sqrt(mean(abs(X) .^ 2, varargin{:}));
end
