function pp = mkpp(breaks, coefs, varargin)
% numbl's own refuses complex coefficients.
pp = builtin('mkpp', breaks, real(coefs), varargin{:});
pp.coefs = reshape(coefs, size(pp.coefs));
end
