function w = blackman(n, varargin)
w = cosineWindow([0.42, 0.5, 0.08], n, varargin{:});
end
