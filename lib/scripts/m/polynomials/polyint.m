function q = polyint(p, constant)
if nargin < 2, constant = 0; end
q = [p(:).' ./ (numel(p):-1:1), constant];
end
