function text = strjoin(parts, delimiter)
if nargin < 2, delimiter = ' '; end
if ischar(delimiter), delimiter = sprintf(strrep(delimiter, '%', '%%')); end
text = builtin('strjoin', parts, delimiter);
if iscell(parts), text = char(text); end
end
