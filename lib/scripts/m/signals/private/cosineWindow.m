function w = cosineWindow(terms, n, form)
period = n - 1 + (nargin > 2 && strcmp(form, 'periodic'));
k = 0:numel(terms)-1;
if n == 1, w = 1; else, w = cos(2 * pi * (0:n-1)' * k / period) * (terms .* (-1) .^ k)'; end
end
