function name = delimiterOf(delimiter)
name = sprintf(delimiter);
if strcmp(name, ' '), name = 'space'; end
if strcmp(name, 'comma'), name = ','; end
end
