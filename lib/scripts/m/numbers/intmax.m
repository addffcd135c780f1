function n = intmax(type)
if nargin < 1, type = 'int32'; end
n = 2^(str2double(regexprep(type, '\D', '')) - (type(1) == 'i')) - 1;
end
