function yes = issorted(x, varargin)
if any(strcmp(varargin, 'rows')), sorted = sortrows(x); else, sorted = sort(x, varargin{:}); end
yes = isequaln(x, sorted);
end
