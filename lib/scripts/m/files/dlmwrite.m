function dlmwrite(file, M, varargin)
% Every digit is kept, unless a precision is given.
[delimiter, precision, mode] = deal(',', '%.17g', 'w');
while ~isempty(varargin)
  word = varargin{1};
  if isequal(word, 0)
  elseif ~ischar(word), error('dlmwrite: offsets are not supported');
  elseif strcmp(word, '-append'), mode = 'a';
  elseif strcmpi(word, 'delimiter'), delimiter = varargin{2}; varargin(2) = [];
  elseif strcmpi(word, 'precision'), precision = varargin{2}; varargin(2) = [];
  elseif strcmpi(word, 'newline'), varargin(2) = [];
  elseif numel(word) <= 2, delimiter = word;
  else, error('dlmwrite: the option ''%s'' is not supported', word);
  end
  varargin(1) = [];
end
if ~isreal(M), error('dlmwrite: complex numbers are not supported'); end
if isnumeric(precision), precision = sprintf('%%.%dg', precision); end
named = strcmp(delimiter, {'comma', 'space', 'tab', 'semi'});
marks = {',', ' ', '\t', ';'};
if any(named), delimiter = marks{named}; end
id = fopen(file, mode);
if id < 0, error('dlmwrite: cannot write to %s', file); end
fprintf(id, [repmat([precision, delimiter], 1, size(M, 2) - 1), precision, '\n'], M.');
fclose(id);
end
