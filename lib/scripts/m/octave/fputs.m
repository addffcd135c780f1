function fputs(id, text)
fprintf(id, '%s', text);
end
