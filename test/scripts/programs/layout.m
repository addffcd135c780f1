% Numbers of many sizes and kinds, in each format.
for style = {'short', 'long', 'short e', 'short g'}
  eval(['format ' style{1}]);
  for x = [1.5 123.456 12345.6 0.5 0.05 0.005 99999.5 1234567 123456789 1e20], disp(x), end
  for x = {[100.5 2], [1000.5 2], [0.05 0.5], [0 0.005], [-1 2], [1 NaN], [1.5 -Inf], [999999 1], [1e-10 0 1], [1+2i 3], [1.5+2i 30], 1.5-20i}
    disp(x{1})
  end
end
format
x = zeros(0, 3), x = '', x = ['ab'; 'cd'], x = {}, x = {1, 'a'; [1 2], {2}}, x = [true false]
x = struct('a', 1, 'b', [1 2], 'c', struct('d', 'x')), x = struct('a', {1, 2})
x = sparse([1 0; 2.5 3]), x = ones(1, 2, 2), x = (1:12) / 7 + 0, x(2) = 1
fprintf('[%5.2f] [%-8s] [%+d] [%e] [%g] [%G] [%05d] [%3d%%] [% .1f]\n', pi, 'ab', 3, 1e-5, 1e5, 1e-10, 42, 7, 1);
fprintf('[%d] [%d] [%5.2s] [%5d] [%x] [%*d] [%s] [%f]\n', 1.5, 1e10, 'hello', NaN, 255, 4, 1, [], 1e22);
fprintf('%.0f %.0f %.1f %.2e\n', 0.5, 2.5, 0.25, 1.125); fprintf('%d, %d\n', [1 2; 3 4]);
num2str(1000 * pi), num2str([1.5 2; 30 -4]), num2str([1 -20]), num2str(1 + 2.5i), num2str(pi, 8)
mat2str([pi 1; -1e-9 2]), mat2str(1 - 2i), mat2str([true false])
