function S = strvcat(varargin)
rows = cellfun(@(text) reshape(cellstr(char(text)), 1, []), varargin, 'UniformOutput', false);
rows = [rows{:}];
S = char(rows(~cellfun(@isempty, rows)));
end
