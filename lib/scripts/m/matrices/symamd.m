function p = symamd(A, varargin)
p = amd(A);
end
