function list = genpath(folder)
list = '';
if ~isfolder(folder), return; end
list = [folder, pathsep];
entries = dir(folder);
for k = 1:numel(entries)
  name = entries(k).name;
  if entries(k).isdir && ~any(name(1) == '.@+') && ~strcmp(name, 'private')
    list = [list, genpath(fullfile(folder, name))];
  end
end
end
