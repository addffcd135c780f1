function Y = filter2(H, X, shape)
if nargin < 3, shape = 'same'; end
Y = conv2(X, rot90(H, 2), shape);
end
