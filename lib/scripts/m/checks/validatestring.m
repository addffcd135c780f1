function match = validatestring(text, choices, varargin)
choices = cellstr(choices);
matches = choices(strncmpi(choices, text, numel(char(text))));
if ~isempty(matches)
  [shortest, at] = min(cellfun(@numel, matches));
  match = matches{at};
  if all(strncmpi(matches, match, shortest)), return; end
end
error('MATLAB:unrecognizedStringChoice', 'Expected one of %s, but got ''%s''.', strjoin(choices(:)', ', '), text);
end
