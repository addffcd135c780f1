function x = str2double(text)
% numbl's own drops the imaginary part of '1+2i'.
if iscell(text)
  x = cellfun(@str2double, text);
  return
end
x = builtin('str2double', text);
number = '(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?';
if ischar(text) && ~isempty(regexp(text, ['^\s*([-+]?' number '\s*[-+]\s*|[-+]?)' number '[ij]\s*$'], 'once'))
  x = eval(text);
end
end
