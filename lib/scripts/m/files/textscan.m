function columns = textscan(source, template, varargin)
% Rows of numbers (%f, %d, %n, %u) and words (%s, %q), some perhaps skipped with *.
options = struct('delimiter', '', 'headerlines', 0, 'commentstyle', '', 'collectoutput', false, ...
                 'multipledelimsasone', false);
for k = 1:2:numel(varargin)
  if ~ischar(varargin{k}) || ~isfield(options, lower(varargin{k}))
    error('textscan: the option ''%s'' is not supported', num2str(varargin{k}));
  end
  options.(lower(varargin{k})) = varargin{k+1};
end
fields = regexp(template, '%\*?[fdnusq]\d*', 'match');
if isempty(fields) || numel(fields) ~= nnz(template == '%') || any(isletter(regexprep(template, '%\*?\w|\\\w', '')))
  error('textscan: the format ''%s'' is not supported', template);
end
if isnumeric(source), source = fread(source, Inf, '*char'); end
lines = regexp(reshape(char(source), 1, []), '\r?\n', 'split');
lines = strtrim(lines(options.headerlines+1:end));
if ~isempty(options.commentstyle), lines = lines(~startsWith(lines, options.commentstyle)); end
marks = sprintf([char(options.delimiter), regexprep(template, '%\*?\w+|\\\w|\s', '')]);
if isempty(strtrim(marks)) && ~any(marks == 9), cut = '\s+'; else, cut = [' *[' marks '] *']; end
if options.multipledelimsasone, cut = ['(?:' cut ')+']; end
cells = regexp(lines(~cellfun(@isempty, lines)), cut, 'split');
cells = [cells{:}];
if mod(numel(cells), numel(fields)) ~= 0, error('textscan: the rows do not fit the format'); end
cells = reshape(cells, numel(fields), [])';
columns = {};
for k = find(~contains(fields, '*'))
  column = cells(:, k);
  if ~any(fields{k}(2) == 'sq'), column = str2double(column); end
  if fields{k}(2) == 'q', column = strrep(column, '"', ''); end
  if options.collectoutput && ~isempty(columns) && iscell(column) == iscell(columns{end})
    columns{end} = [columns{end}, column];
  else
    columns{end+1} = column;
  end
end
end
