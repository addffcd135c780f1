function f = fcnchk(f, varargin)
if isa(f, 'function_handle'), return; end
f = char(f);
if isvarname(f) || f(1) == '@', f = str2func(f); else, f = inline(f); end
end
