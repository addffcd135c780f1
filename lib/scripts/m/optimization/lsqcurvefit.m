function varargout = lsqcurvefit(model, x, inputs, observed, varargin)
[varargout{1:max(nargout, 1)}] = lsqnonlin(@(p) feval(model, p, inputs) - observed, x, varargin{:});
end
