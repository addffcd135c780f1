function area = trapz(varargin)
[pieces, dim] = trapezoids(varargin{:});
area = sum(pieces, dim);
end
