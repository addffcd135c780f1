function [x, at] = mink(x, k)
[x, at] = sort(x);
[x, at] = leading(k, x, at);
end
