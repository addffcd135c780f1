% A polynomial regression with a table of its coefficients, through a file.
clear all; close all; clc
t = linspace(0, 3, 25)';
dlmwrite('points.csv', [t, 1 + 2*t - t.^2 + 0.1*sin(17*t)], 'precision', 12);
data = csvread('points.csv');
X = fliplr(vander(data(:, 1), 3));
y = data(:, 2);
[n, k] = size(X);
beta = X \ y
s2 = sum((y - X*beta).^2) / (n - k);
se = sqrt(diag(s2 * inv(X'*X)));
p = betainc((n - k) ./ (n - k + (beta ./ se).^2), (n - k) / 2, 0.5);
names = {'constant', 't', 't^2'};
fprintf('%-10s %10s %10s %10s\n%s\n', 'term', 'estimate', 'error', 'p', repmat('-', 1, 43));
for j = 1:k
  fprintf('%-10s %10.4f %10.4f %10.3g\n', names{j}, beta(j), se(j), p(j));
end
disp([char(names) repmat(' | ', k, 1) num2str(beta, '%8.3f')])
disp(['R^2 = ' num2str(1 - s2 * (n - k) / ((n - 1) * var(y))) ', fit = ' mat2str(polyfit(t, y, 2), 5)])
