function y = reallog(x)
y = log(x);
if ~isreal(y), error('reallog: the result is complex'); end
end
