function yes = isletter(text)
yes = isstrprop(text, 'alpha');
end
