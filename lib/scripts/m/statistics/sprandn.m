function S = sprandn(varargin)
S = sprand(varargin{:});
if nargin < 4, S = spfun(@(values) randn(size(values)), S); end
end
