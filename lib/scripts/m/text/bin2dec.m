function numbers = bin2dec(text)
numbers = cellfun(@(row) builtin('bin2dec', strrep(row, ' ', '')), cellstr(text));
end
