function yes = is_function_handle(f)
yes = isa(f, 'function_handle');
end
