function f = inline(text, varargin)
if nargin == 1, varargin = symvar(text); end
if isempty(varargin), varargin = {'x'}; end
f = str2func(['@(' strjoin(varargin(:)', ',') ') ' text]);
end
