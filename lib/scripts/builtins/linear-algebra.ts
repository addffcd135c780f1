// The functions of `ginv/matlab` that take the place of numbl's, or that it lacks.
import { ComplexMatrix, interleave } from '../../core/complex/matrix';
import { partOf } from '../../core/complex/parts';
import type { GinvError } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import * as matlab from '../../matlab';
import { productOf } from '../../solve/products';
import { smallPinv } from '../../solve/routes/small';
import type { Builtin, Builtins } from '../context';
import { numbl } from '../numbl/load';
import type { Tensor, Value } from '../numbl/types';
import { kindOf, numbersOf } from '../numbl/values';
import { bridged, type Call, type Preparation } from './bridge';

const SINGLE_EPSILON = 2 ** -23;
const KNOWN_OPTIONS =
  /^(Algorithm|MaxIter(ations)?|Tol(Fun|Con)|(Optimality|Constraint)Tolerance)$/;

/** ginv's function, or numbl's for what ginv does not take, such as a `decomposition` or `A^0.5`. */
function preferred(name: string, builtin: Builtin): Builtin {
  return (args, nargout, context) => {
    try {
      return builtin(args, nargout, context);
    } catch (error) {
      if ((error as GinvError).code !== 'ERR_UNSUPPORTED') throw error;
      return context.builtin(name, args, nargout);
    }
  };
}

/** MATLAB's permutation vectors are rows. They follow the two factors. */
function withRowPermutations(builtin: Builtin): Builtin {
  return (args, nargout, context) => {
    const outputs = builtin(args, nargout, context);
    if (!Array.isArray(outputs)) return outputs;
    return outputs.map((output, k) => (k >= 2 ? asRow(output) : output));
  };
}

function asRow(value: Value): Value {
  if (kindOf(value) !== 'tensor' || (value as Tensor).shape[1] !== 1) return value;
  const { data } = value as Tensor;
  return numbl.RTV.tensor(data, [1, data.length]);
}

/** Single data has the tolerance of its own precision, though the arithmetic is double. */
function byRank(call: Call): Builtin {
  const builtin = bridged(call);
  return (args, nargout, context) => {
    const [A] = args as Tensor[];
    if (args.length > 1 || A?.cls !== 'single') return builtin(args, nargout, context);
    const norm = bridged(matlab.norm)(args, 1, context) as number;
    const tol = Math.max(...A.shape) * 2 ** Math.floor(Math.log2(norm)) * SINGLE_EPSILON;
    return builtin([A, tol], nargout, context);
  };
}

/** Scripts pass whatever `optimset` takes, and older ones a start before it, which is of no use. */
function solverOptions(at: number): Preparation {
  return (args) => {
    if (args.length <= at) return;
    const given = args.splice(at).pop() as object;
    if (given.constructor !== Object) return;
    const isUsed = ([name, value]: [string, unknown]): boolean =>
      KNOWN_OPTIONS.test(name) && !(value instanceof Matrix);
    args.push(Object.fromEntries(Object.entries(given).filter(isUsed)));
  };
}

const flagged: Preparation = (args, nargout) => void (nargout > 1 && args.push('flag'));

const anyPinv = byRank(matlab.pinv);

/** In a loop over small real matrices, the checks and conversions would cost more than the kernel. */
const pinv: Builtin = (args, nargout, context) => {
  const { shape, data, imag, cls } = (args[0] ?? {}) as Partial<Tensor>;
  const isPlain =
    args.length === 1 && nargout < 2 && cls === 'double' && !imag && shape?.length === 2;
  const H =
    isPlain && data && data.length > 1 && smallPinv(new Matrix(shape[0], shape[1], data), {});
  return H ? numbl.RTV.tensor(H.data, [H.rows, H.cols]) : anyPinv(args, nargout, context);
};

const REPLACED: Builtins = {
  ...{ inv: bridged(matlab.inv), det: bridged(matlab.det), linsolve: bridged(matlab.linsolve) },
  ...{ norm: bridged(matlab.norm), cond: bridged(matlab.cond), rcond: bridged(matlab.rcond) },
  ...{ svd: bridged(matlab.svd), eig: bridged(matlab.eig) },
  ...{ pinv, rank: byRank(matlab.rank), null: byRank(matlab.nullspace) },
  ...{ polyfit: bridged(matlab.polyfit), polyval: bridged(matlab.polyval) },
  lu: withRowPermutations(bridged(matlab.lu)),
  qr: withRowPermutations(bridged(matlab.qr)),
  chol: withRowPermutations(bridged(matlab.chol, flagged)),
};

const gmres = bridged(matlab.gmres);

/** Division by a scalar goes entry by entry, in numbl. */
function division(call: Call, name: 'mldivide' | 'mrdivide'): Builtin {
  const [divisor, operator] = name === 'mldivide' ? [0, 'ElemLeftDiv'] : [1, 'ElemDiv'];
  const solve = preferred(name, bridged(call));
  return (args, nargout, context) => {
    const by = args[divisor];
    const isScalar =
      typeof by !== 'object' ||
      (kindOf(by) !== 'sparse_matrix' && numbersOf(by)?.data.length === 1);
    if (isScalar && args.length === 2) return context.runtime.binop(operator, args[0], args[1]);
    return solve(args, nargout, context);
  };
}

const matrixPower = preferred('mpower', bridged(matlab.mpower));

const mpower: Builtin = (args, nargout, context) =>
  args.length === 2 && typeof args[0] !== 'object'
    ? context.runtime.binop('Pow', args[0], args[1])
    : matrixPower(args, nargout, context);

export const LINEAR_ALGEBRA: Builtins = {
  ...Object.fromEntries(Object.entries(REPLACED).map(([name, f]) => [name, preferred(name, f)])),
  mldivide: division(matlab.mldivide, 'mldivide'),
  mrdivide: division(matlab.mrdivide, 'mrdivide'),
  mpower,
  orth: byRank(matlab.orth),
  ...{ lsqminnorm: bridged(matlab.lsqminnorm), lscov: bridged(matlab.lscov) },
  ...{ lsqr: bridged(matlab.lsqr), pcg: bridged(matlab.pcg), minres: bridged(matlab.minres) },
  gmres(args, nargout, context) {
    const outputs = gmres(args, nargout, context);
    return Array.isArray(outputs) ? outputs.map((x, k) => (k === 3 ? asRow(x) : x)) : outputs;
  },
  ginv_linprog: bridged(matlab.linprog, solverOptions(7)),
  lsqlin: bridged(matlab.lsqlin, solverOptions(9)),
  lsqnonneg: bridged(matlab.lsqnonneg, solverOptions(2)),
};

type Parts = [re: Float64Array, im: Float64Array];
type ComplexProduct = [...Parts, m: number, k: number, ...Parts, n: number];

/** numbl's provider of dense kernels. `linsolve` serves the `\` in text that is given to `eval`. */
export const NUMERIC = {
  matmul: (A: Float64Array, m: number, k: number, B: Float64Array, n: number): Float64Array =>
    (productOf(new Matrix(m, k, A), new Matrix(k, n, B)) as Matrix).data,
  matmulComplex(...[Are, Aim, m, k, Bre, Bim, n]: ComplexProduct): {
    re: Float64Array;
    im: Float64Array;
  } {
    const [A, B] = [
      new ComplexMatrix(m, k, interleave(Are, Aim)),
      new ComplexMatrix(k, n, interleave(Bre, Bim)),
    ];
    const C = productOf(A, B) as ComplexMatrix;
    return { re: partOf(C, 're').data, im: partOf(C, 'im').data };
  },
  linsolve: (A: Float64Array, m: number, n: number, B: Float64Array, count: number): Float64Array =>
    matlab.mldivide(new Matrix(m, n, A), new Matrix(m, count, B)).data,
};
