function yes = mirrors(A, B, how)
% how is 'skew', 'nonskew', or Octave's relative tolerance.
if strcmp(how, 'skew'), B = -B; end
if ischar(how) || how == 0
  yes = nnz(A - B) == 0;
else
  yes = norm(A - B, Inf) <= how * norm(A, Inf);
end
end
