function output = nthargout(n, f, varargin)
outputs = cell(1, max(n));
[outputs{:}] = feval(f, varargin{:});
if isscalar(n), output = outputs{n}; else, output = outputs(n); end
end
