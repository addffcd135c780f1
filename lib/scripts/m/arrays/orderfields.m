function [sorted, order] = orderfields(s)
[names, order] = sort(fieldnames(s));
values = struct2cell(s);
sorted = cell2struct(values(order), names, 1);
end
