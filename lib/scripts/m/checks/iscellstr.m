function yes = iscellstr(c)
yes = iscell(c) && all(cellfun(@ischar, c(:)));
end
