function csvwrite(file, M, varargin)
dlmwrite(file, M, ',', varargin{:});
end
