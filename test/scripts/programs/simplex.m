% The tableau method beside glpk, in Octave's spelling.
A = [1 0; 0 2; 3 2]; b = [4; 12; 18]; c = [3; 5];
T = [A eye(3) b; -c' zeros(1, 4)];
steps = 0;
do  # until no cost is negative
  [~, j] = min(T(end, 1:end-1));
  ratios = T(1:end-1, end) ./ max(T(1:end-1, j), 0);
  [~, i] = min(ratios);
  T(i, :) /= T(i, j);
  for k = 1:rows(T)
    if k != i, T(k, :) -= T(k, j) * T(i, :); endif
  endfor
  steps++;
until !any(T(end, 1:end-1) < 0)
printf("%d steps\n", steps); disp(["optimum: " num2str(T(end))])
format rat, T(1:3, 4), format
[x, best] = glpk(c, A, b, [0; 0], [], "UUU", "CC", -1)
