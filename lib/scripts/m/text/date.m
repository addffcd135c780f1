function text = date()
text = strtok(datestr(now));
end
