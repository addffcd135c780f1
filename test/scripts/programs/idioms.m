% Everyday spellings that numbl alone refuses, or gets wrong in silence.
x = [1 2]; A = [1 2; 3 4];
disp(x.^2'); disp(A^-1'); disp(A.^A'); disp(x.^(x')); disp(x.^-(x')); disp(A^(-1).')
[x' [3; 4]]
[x (x + 1)]

s = struct('a', {1, 2, 3}); c = {4, 5, 6};
[s.a] = deal(7, 8, 9); [s.b] = c{:};
disp([s.a; s.b])

M = magic(4);
disp(M(triu(true(4), 1))'); disp(M(bsxfun(@gt, (1:4)', 1:4))'); disp(M(diag([true false true true]))')
for k = 1:3, isKept(k) = k > 0; end
v = [5 6 7]; disp(v(isKept))

digits = dec2bin([1; 2; 6]);
disp(double(digits)); disp(abs(digits)); disp(str2num(digits))
disp(sum(digits, 2)); disp(union(1, [5; 6])); disp(intersect(1:3, [2; 3]))

S = sparse([1 0; 2 3]);
disp(full(S & S')); disp(full(S | 0)); disp(A(logical(S))); disp(v(sparse([3 1])))
disp(full(circshift(S, 1))); disp(full(unique(S))); disp(full(bsxfun(@times, S, S(:, 1))))

z = [1+2i, -3, 2i, 4-1i]; cells = num2cell(z); T = reshape(1:12, 2, 3, 2);
[quotient, rest] = deconv(z, [1 1i]);
w = [cells{3}, quotient, rest, gradient(z), interp1(1:4, z, 2.5, 'spline'), str2double({'1+2i', '3'}), ...
     integral(@(t) exp(1i * t), 0, 1)];
fprintf('%.5f %.5f\n', [real(w); imag(w)]);
pages = num2cell(T, [1 2]); blocks = mat2cell(T, [1 1], [2 1], 2);
disp(size(pages)); disp(pages{2}); disp(blocks{2, 1}(:)')

disp(postpad(x, 3)); disp(prepad(x', 3)); disp(vech(M)'); disp(nthargout(2, @max, [1 5]))
disp(vectorize('x^2*y')); disp(dec2base([5; 11], 3)); disp(center(A)); disp(meansq(x))
[r, p, k] = residue([1 0 0 1], [1 4 5 6]);
[X, lambda] = polyeig(A, eye(2), [2 0; 1 1]);
[U, V, W] = ellipsoid(1, 2, 3, 1, 2, 3, 3);
[P, Q, R] = cylinder(x, 2);
fprintf('%.5f ', sort(real(r)), sort(real(p)), k, sort(abs(lambda)), U + V + W, P + Q + R);
fprintf('%.5f ', norm(A * X + X * diag(lambda) + [2 0; 1 1] * X * diag(lambda .^ 2)));
fprintf('%.5f ', cholinv(A' * A), condeig(A), fftn(A), ifftn(A), fftconv(x, x), bartlett(4));
fprintf('%.5f ', lsode(@(y, t) -y, x, [0 0.5 1]), quadv(@sin, 0, 1), dblquad(@(a, b) a .* b, 0, 1, 0, 2));
fprintf('\n');

words = ['ab'; 'cb'];
disp(cat(2, words, words)); disp(cat(1, words, 'de')); disp(unique(words)); disp(unique([words; 'ab'], 'rows'))
v = [10 20 30];
flags.on(3) = true; flags.on(1) = true;
disp(v(flags.on)); disp(v(cell2mat({true, [false true]})))
disp(char([97 98; 99 100]))
