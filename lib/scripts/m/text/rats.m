function text = rats(X, width)
if nargin < 2, width = 13; end
text = '';
for i = 1:size(X, 1)
  row = '';
  for x = X(i, :)
    entry = sprintf('%d', round(x));
    for digits = 1:16
      [n, d] = rat(x, abs(x) * 10^-digits);
      closer = regexprep(sprintf('%d/%d', n, d), '/1$', '');
      if numel(closer) > width - 4, break; end
      entry = closer;
    end
    row = [row, sprintf('%*s', width + 2, entry)];
  end
  text = [text; row];
end
end
