function [M, headerRows] = readCells(file, options)
% A table's numbers, with options.missing for labels, other text, and the ends of short rows.
try
  [M, labelColumns, headerRows] = ginv_readMatrix(file, options);
  if labelColumns > 0, M = [repmat(options.missing, size(M, 1), labelColumns), M]; end
catch failure
  if ~strcmp(failure.identifier, 'ginv:ERR_PARSE'), rethrow(failure); end
  text = fileread(file);
  if any(text == 0 | text == '"'), rethrow(failure); end
  M = cellByCell(text, options);
  headerRows = 0;
  if all(isnan(M(:))), rethrow(failure); end
  M(isnan(M)) = options.missing;
end
end

function M = cellByCell(text, options)
lines = regexp(text, '\r?\n', 'split');
if isfield(options, 'skip'), lines = lines(options.skip+1:end); end
lines = strtrim(lines);
lines = lines(~cellfun(@isempty, lines));
marks = ';,';
mark = marks(find(ismember(marks, text), 1));
if isfield(options, 'delimiter'), mark = options.delimiter; end
if isempty(mark) || strcmp(mark, 'space'), cut = '\s+'; else, cut = ['[' mark ']']; end
cells = regexp(lines, cut, 'split');
M = NaN(numel(cells), max(cellfun(@numel, cells)));
for i = 1:numel(cells)
  M(i, 1:numel(cells{i})) = str2double(cells{i});
end
end
