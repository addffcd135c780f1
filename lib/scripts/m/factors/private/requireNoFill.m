function requireNoFill(name, options)
differs = @(field, usual) isfield(options, field) && ~strcmp(options.(field), usual);
if differs('type', 'nofill') || differs('milu', 'off') || differs('michol', 'off') || differs('shape', 'lower')
  error('%s: only the plain factorization with no fill is supported', name);
end
end
