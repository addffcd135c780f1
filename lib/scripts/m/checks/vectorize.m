function f = vectorize(f)
if ischar(f)
  f = regexprep(f, '\.?([*/^])', '.$1');
else
  f = str2func(vectorize(func2str(f)));
end
end
