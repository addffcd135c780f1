function X = realIfRounding(X, varargin)
% The complex Schur form leaves imaginary parts of rounding size in a real result.
if all(cellfun(@isreal, varargin)) && norm(imag(X), 1) <= 100 * size(X, 1) * eps * norm(X, 1)
  X = real(X);
end
end
