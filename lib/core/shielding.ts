// A caller's callback may reuse or transfer the arrays that a call is still reading.
import { toAnySparseMatrix } from './complex/sparse-matrix';
import { isSparse, type Operand } from './operand';

const harmlessCallbacks = new WeakSet<object>();

/** Marks a callback of ginv's own, which touches no input and so costs no copy. */
export function harmless<Callback extends object>(callback: Callback): Callback {
  harmlessCallbacks.add(callback);
  return callback;
}

/** A as it is, or a copy if a `callback` of the caller's will run while A is being read. */
export function shielded<Kind extends Operand>(A: Kind, callback: unknown): Kind {
  return !callback || harmlessCallbacks.has(callback) ? A : copyOf(A);
}

/** A copy that shares no storage with A. */
export function copyOf<Kind extends Operand>(A: Kind): Kind {
  if (!isSparse(A)) return A.clone() as Kind;
  const [colPtr, rowIndex, values] = [A.colPtr.slice(), A.rowIndex.slice(), A.values.slice()];
  return toAnySparseMatrix({ ...A, colPtr, rowIndex, values }) as Operand as Kind;
}

/** As `shielded`, for an array or a typed array. */
export function shieldedList<Item>(list: ArrayLike<Item>, callback: unknown): ArrayLike<Item> {
  if (!callback || harmlessCallbacks.has(callback)) return list;
  // Not `list.slice`, which for a Buffer makes no copy.
  const { slice } = Array.isArray(list) ? Array.prototype : Uint8Array.prototype;
  return Reflect.apply(slice, list, []) as ArrayLike<Item>;
}
