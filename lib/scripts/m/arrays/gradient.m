function varargout = gradient(F, varargin)
% numbl's own refuses complex values.
[varargout{1:max(nargout, 1)}] = builtin('gradient', real(F), varargin{:});
if isreal(F), return, end
[imaginary{1:max(nargout, 1)}] = builtin('gradient', imag(F), varargin{:});
varargout = cellfun(@complex, varargout, imaginary, 'UniformOutput', false);
end
