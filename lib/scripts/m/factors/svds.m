function [U, S, V, flag] = svds(A, k, which, varargin)
% Through the full SVD.
if nargin < 2, k = 6; end
[U, S, V] = svd(full(A), 'econ');
count = size(S, 1);
kept = 1:min(k, count);
if nargin > 2 && (strcmp(which, 'smallest') || isequal(which, 0))
  kept = kept + count - numel(kept);
elseif nargin > 2 && ~any(strcmp(which, {'largest', 'L'}))
  error('svds: only the largest and the smallest singular values are supported');
end
[U, S, V, flag] = deal(U(:, kept), S(kept, kept), V(:, kept), 0);
if nargout < 2, U = diag(S); end
end
