// numbl fills in a sparse argument of nearly every function. These keep it sparse.
import { max, mean, min } from '../../matlab';
import type { Builtin, Builtins, Context } from '../context';
import type { Returned, Sparse, Value } from '../numbl/types';
import { isText, kindOf } from '../numbl/values';
import { bridged, type Call } from './bridge';

const KEEP_ZERO = 'abs sqrt real imag conj sign round floor ceil fix sin tan tanh double';
/** numbl refuses a sparse argument of these. */
const NEED_FULL =
  'circshift fft flip ifft logical permute rot90 setdiff sort sortrows toeplitz unique';

export const isSparse = (value: Value): value is Sparse => kindOf(value) === 'sparse_matrix';

/** S with `map` of its stored entries in their places. */
export function mapped(S: Sparse, map: (entries: Value) => Returned, context: Context): Value {
  const [i, j, entries] = context.builtin('find', [S], 3) as Value[];
  return context.builtin('sparse', [i, j, map(entries) as Value, S.m, S.n], 1) as Value;
}

function entrywise(name: string): Builtin {
  return ([S, ...rest], _, context) =>
    mapped(S as Sparse, (entries) => context.builtin(name, [entries, ...rest], 1), context);
}

function filledIn(name: string): Builtin {
  return ([S, ...rest], nargout, context) =>
    context.builtin(name, [context.builtin('full', [S], 1) as Value, ...rest], nargout);
}

function reduction(call: Call): Builtin {
  const ours = bridged(call);
  return (args, nargout, context) =>
    nargout > 1 || args.some(isText) ? undefined : ours(args, nargout, context);
}

/** For a sparse first argument. One that gives nothing leaves the call to numbl. */
const CASES: Builtins = {
  ...Object.fromEntries(KEEP_ZERO.split(' ').map((name) => [name, entrywise(name)])),
  max: reduction(max),
  min: reduction(min),
  mean: reduction(mean),
  any([S, ...rest], _, context) {
    const counts = context.builtin('sum', [mapped(S as Sparse, () => 1, context), ...rest], 1);
    return context.runtime.binop('Greater', counts as Value, 0);
  },
  isequal(args, _, context) {
    const [A, B] = args as Sparse[];
    // Inf − Inf is no zero.
    if (args.length !== 2 || !isSparse(B) || !A.pr.every(Number.isFinite)) return undefined;
    if (A.m !== B.m || A.n !== B.n) return false;
    return context.builtin('nnz', [context.runtime.binop('Sub', A, B)], 1) === 0;
  },
  ...Object.fromEntries(NEED_FULL.split(' ').map((name) => [name, filledIn(name)])),
};

function ifSparse(name: string): Builtin {
  return (args, nargout, context) =>
    (isSparse(args[0]) ? CASES[name](args, nargout, context) : undefined) ??
    context.builtin(name, args, nargout);
}

export const SPARSE: Builtins = Object.fromEntries(
  Object.keys(CASES).map((name) => [name, ifSparse(name)]),
);
