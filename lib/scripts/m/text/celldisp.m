function celldisp(c, name)
if nargin < 2, name = inputname(1); end
for k = 1:numel(c)
  label = sprintf('%s{%d}', name, k);
  if iscell(c{k})
    celldisp(c{k}, label);
  else
    fprintf('%s =\n\n', label);
    disp(c{k});
    fprintf('\n');
  end
end
end
