function [x, fx, flag, output, J] = fsolve(f, x, options, varargin)
if nargin < 3, options = []; end
[x, resnorm, fx, flag, output, ~, J] = lsqnonlin(f, x, [], [], options, varargin{:});
if flag && resnorm > sqrt(optimget(options, 'TolFun', 1e-6)), flag = -2; end
if flag < 1 && nargout < 3, warning('fsolve found no solution.'); end
end
