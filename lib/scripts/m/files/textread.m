function varargout = textread(file, template, varargin)
if nargin < 2 || isempty(template)
  varargout = {readmatrix(file, varargin{:})};
else
  varargout = textscan(fileread(file), template, varargin{:});
end
end
