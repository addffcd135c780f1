function area = cumtrapz(varargin)
[pieces, dim] = trapezoids(varargin{:});
area = cat(dim, zeros(size(sum(pieces, dim))), cumsum(pieces, dim));
end
