function options = optimoptions(base, varargin)
if ~isstruct(base), base = struct(); end
options = optimset(base, varargin{:});
end
