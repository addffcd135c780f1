function s = ginv_spread(s, name, source)
% [s.name] = source(), for a struct array.
values = cell(1, numel(s));
[values{:}] = source();
for k = 1:numel(s), s(k).(name) = values{k}; end
end
