function text = mat2str(A, digits)
if nargin < 2, digits = 15; end
if ischar(A) || islogical(A) || isempty(A)
  text = builtin('mat2str', A);
  return
end
if isreal(A)
  [entry, numbers] = deal(sprintf('%%.%dg', digits), A.');
else
  entry = sprintf('%%.%dg%%+.%dgi', digits, digits);
  numbers = [reshape(real(A).', 1, []); reshape(imag(A).', 1, [])];
end
text = sprintf([repmat([entry ' '], 1, size(A, 2) - 1), entry, ';'], numbers);
text = text(1:end-1);
if ~isscalar(A), text = ['[' text ']']; end
end
