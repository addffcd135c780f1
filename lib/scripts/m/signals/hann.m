function w = hann(n, varargin)
w = cosineWindow([0.5, 0.5], n, varargin{:});
end
