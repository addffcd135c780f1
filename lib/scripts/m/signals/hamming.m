function w = hamming(n, varargin)
w = cosineWindow([0.54, 0.46], n, varargin{:});
end
