function mark = pathsep()
% The one at which numbl's addpath splits.
mark = ';';
end
