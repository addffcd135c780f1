function c = setxor(a, b, varargin)
c = union(setdiff(a, b, varargin{:}), setdiff(b, a, varargin{:}), varargin{:});
end
