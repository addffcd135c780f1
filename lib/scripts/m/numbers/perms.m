function P = perms(v)
order = zeros(1, 0);
for n = 1:numel(v)
  shorter = order;
  order = zeros(0, n);
  for first = n:-1:1
    order = [order; repmat(first, size(shorter, 1), 1), shorter + (shorter >= first)];
  end
end
P = reshape(v(order), size(order));
end
