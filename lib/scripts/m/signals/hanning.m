function w = hanning(n, varargin)
% MATLAB's leaves out the zeros at the ends. Octave's keeps them, as hann does.
if any(strcmp(varargin, 'periodic'))
  w = cosineWindow([0.5, 0.5], n, 'periodic');
else
  w = (1 - cos(2 * pi * (1:n)' / (n + 1))) / 2;
end
end
