function M = csvread(file, varargin)
M = dlmread(file, ',', varargin{:});
end
