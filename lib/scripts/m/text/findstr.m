function at = findstr(a, b)
if numel(a) < numel(b), at = strfind(b, a); else, at = strfind(a, b); end
end
