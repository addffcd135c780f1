function writematrix(M, file, varargin)
at = find(strcmpi(varargin, 'WriteMode'));
if ~isempty(at) && strcmp(varargin{at+1}, 'append'), varargin{end+1} = '-append'; end
varargin([at, at+1]) = [];
if isempty(varargin) && ~endsWith(file, {'.txt', '.dat'})
  ginv_writeMatrix(file, M);
else
  dlmwrite(file, M, varargin{:});
end
end
