function X = lsode(f, x0, t)
% Octave's argument order, on a solver for problems that are not stiff.
[~, X] = ode45(@(time, x) reshape(feval(f, x, time), [], 1), t, x0, odeset('RelTol', 1e-9, 'AbsTol', 1e-10));
if numel(t) == 2, X = X([1, end], :); end
end
