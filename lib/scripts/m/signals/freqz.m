function [h, w] = freqz(b, a, n, varargin)
if nargin < 2, a = 1; end
if nargin < 3 || isempty(n), n = 512; end
isWhole = any(strcmp(varargin, 'whole'));
rate = 2 * pi;
if ~isempty(varargin) && isnumeric(varargin{end}), rate = varargin{end}; end
if isscalar(n), w = (0:n-1)' * rate / (n * (2 - isWhole)); else, w = n; end
z = exp(-2i * pi * w / rate);
h = polyval(flip(b), z) ./ polyval(flip(a), z);
if nargout == 0, plot(w, abs(h)); clear h; end
end
