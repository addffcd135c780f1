function value = optimget(options, name, value, varargin)
if nargin < 3, value = []; end
if ~isstruct(options), return; end
names = fieldnames(options);
at = find(strcmpi(names, name), 1);
if ~isempty(at) && ~isempty(options.(names{at})), value = options.(names{at}); end
end
