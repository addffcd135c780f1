function [breaks, coefs, pieces, order, dim] = unmkpp(pp)
[breaks, coefs, pieces, order, dim] = deal(pp.breaks, pp.coefs, pp.pieces, pp.order, pp.dim);
end
