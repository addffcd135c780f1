function yes = isdir(path)
yes = isfolder(path);
end
