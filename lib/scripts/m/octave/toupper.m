function text = toupper(text)
text = upper(text);
end
