function id = stdout()
id = 1;
end
