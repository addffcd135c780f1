function message = nargchk(low, high, n, form)
message = '';
if n < low, message = 'Not enough input arguments.'; end
if n > high, message = 'Too many input arguments.'; end
if nargin > 3 && strcmp(form, 'struct') && ~isempty(message)
  message = struct('message', message, 'identifier', 'MATLAB:nargchk:wrongCount');
end
end
