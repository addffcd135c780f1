function text = dec2bin(numbers, width)
if nargin < 2, width = 1; end
if any(numbers(:) < 0), error('dec2bin: negative numbers are not supported'); end
numbers = double(numbers(:));
width = max([width; floor(log2(max(numbers, 1))) + 1]);
bits = mod(floor(numbers ./ 2 .^ (width-1:-1:0)), 2);
text = char(arrayfun(@(k) sprintf('%d', bits(k, :)), (1:numel(numbers))', 'UniformOutput', false));
end
