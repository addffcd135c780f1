function [x, at] = maxk(x, k)
[x, at] = sort(x, 'descend');
[x, at] = leading(k, x, at);
end
