function g = withArguments(f, more)
f = fcnchk(f);
if isempty(more), g = f; else, g = @(x) f(x, more{:}); end
end
