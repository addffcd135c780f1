function text = tolower(text)
text = lower(text);
end
