function c = fftconv(a, b)
c = conv(a, b);
end
