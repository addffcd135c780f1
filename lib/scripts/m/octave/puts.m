function puts(text)
fputs(1, text);
end
