function z = realpow(x, y)
z = x .^ y;
if ~isreal(z), error('realpow: the result is complex'); end
end
