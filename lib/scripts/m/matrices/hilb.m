function H = hilb(n, varargin)
H = 1 ./ ((1:n)' + (1:n) - 1);
end
