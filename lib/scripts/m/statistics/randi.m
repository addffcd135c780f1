function R = randi(limits, varargin)
if isscalar(limits), limits = [1, limits]; end
R = limits(1) + floor((limits(2) - limits(1) + 1) * rand(varargin{:}));
end
