function F = dftmtx(n)
F = fft(eye(n));
end
