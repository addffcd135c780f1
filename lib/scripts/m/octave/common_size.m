function [differ, varargout] = common_size(varargin)
arrays = varargin(~cellfun(@isscalar, varargin));
differ = ~isempty(arrays) && ~size_equal(arrays{:});
varargout = varargin;
if differ || isempty(arrays), return; end
for k = find(cellfun(@isscalar, varargin))
  varargout{k} = repmat(varargin{k}, size(arrays{1}));
end
end
