function M = xlsread(file, sheet)
if nargin < 2, M = readmatrix(file); else, M = readmatrix(file, 'Sheet', sheet); end
M = M(:, find(any(~isnan(M), 1), 1):end);
end
