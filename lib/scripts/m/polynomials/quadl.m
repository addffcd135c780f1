function q = quadl(varargin)
q = quad(varargin{:});
end
