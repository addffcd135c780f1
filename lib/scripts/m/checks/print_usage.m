function print_usage(varargin)
error('Octave:invalid-fun-call', '%s', 'Invalid call.');
end
