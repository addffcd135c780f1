function id = stderr()
id = 2;
end
