function seconds = time()
seconds = (now - 719529) * 86400;
end
