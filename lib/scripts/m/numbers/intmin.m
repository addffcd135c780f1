function n = intmin(type)
if nargin < 1, type = 'int32'; end
n = 0 - (type(1) == 'i') * (intmax(type) + 1);
end
