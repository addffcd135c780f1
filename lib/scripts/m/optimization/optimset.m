function options = optimset(varargin)
options = struct();
while ~isempty(varargin) && isstruct(varargin{1})
  for name = fieldnames(varargin{1})'
    options.(name{1}) = varargin{1}.(name{1});
  end
  varargin(1) = [];
end
if numel(varargin) == 1, return; end
known = {'Algorithm', 'Display', 'GradObj', 'MaxFunEvals', 'MaxIter', 'TolCon', 'TolFun', 'TolX'};
for k = 1:2:numel(varargin)
  spellings = [known(strcmpi(known, varargin{k})), {char(varargin{k})}];
  options.(spellings{1}) = varargin{k+1};
end
end
