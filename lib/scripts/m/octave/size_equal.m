function yes = size_equal(first, varargin)
yes = all(cellfun(@(A) isequal(size(A), size(first)), varargin));
end
