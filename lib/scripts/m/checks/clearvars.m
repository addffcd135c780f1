function clearvars(varargin)
at = find(strcmp([varargin, {'-except'}], '-except'), 1);
names = evalin('caller', 'who');
for k = 1:numel(names)
  if (at == 1 || matches(names{k}, varargin(1:at-1))) && ~matches(names{k}, varargin(at+1:end))
    evalin('caller', ['clear ' names{k}]);
  end
end
end

function yes = matches(name, patterns)
yes = any(cellfun(@(p) ~isempty(regexp(name, ['^' strrep(p, '*', '.*') '$'], 'once')), patterns));
end
