// The functions of an operator or a preconditioner, as maps on the doubles that the methods hold.
import { checkAttached, isList, toDoubles } from '../../core/checks';
import { toComplexMatrix } from '../../core/complex/matrix';
import { COMPLEX, REAL, type Scalar } from '../../core/complex/scalar';
import { asVector } from '../../core/complex/vector';
import { misuse, shapeOf } from '../../core/errors';
import { isComplex } from '../../core/imaginary';

/** out ← F·x for a linear F. */
export type LinearMap = (x: Float64Array, out: Float64Array) => void;

/** Takes two vectors in the caller's form, and fills the second or returns the result. */
export type Callback = (x: never, out: never) => unknown;

/** An operator or a preconditioner is real unless it has `complex: true`. */
export function declaredScalar(owner: unknown): Scalar {
  return isComplex(owner) ? COMPLEX : REAL;
}

/** A function on vectors of its `own` scalar, as a map on those of the problem. */
export function toMap(name: string, callback: Callback, own: Scalar, problem: Scalar): LinearMap {
  const call = callback as (x: unknown, out: unknown) => unknown;
  if (own === COMPLEX) {
    return (x, out) => takeComplex(name, call(asVector(x, own), asVector(out, own)), out);
  }
  const F: LinearMap = (x, out) => takeReal(name, call(x, out), out);
  return problem === COMPLEX ? byParts(name, F) : F;
}

/** F·(u + iv) = F·u + i·F·v, for a real F. */
export function byParts(name: string, F: LinearMap): LinearMap {
  let [part, image] = [new Float64Array(0), new Float64Array(0)];
  return (x, out) => {
    if (2 * part.length !== x.length) part = new Float64Array(x.length / 2);
    if (2 * image.length !== out.length) image = new Float64Array(out.length / 2);
    for (let offset = 0; offset < 2; offset++) {
      for (let k = 0; k < part.length; k++) part[k] = x[2 * k + offset];
      F(part, image.fill(0));
      checkAttached(`x of ${name}`, part);
      for (let k = 0; k < image.length; k++) out[2 * k + offset] = image[k];
    }
  };
}

/** Moves what a callback returned into `out`, unless it has filled `out` instead. */
function takeReal(name: string, result: unknown, out: Float64Array): void {
  checkAttached(`out of ${name}`, out);
  if (result === out || typeof result !== 'object') return;
  if (isList(result) && result.length !== out.length) {
    throw misuse('ERR_SHAPE', name, `${out.length} entries`, `${result.length}`);
  }
  out.set(toDoubles(name, result));
}

function takeComplex(name: string, result: unknown, out: Float64Array): void {
  checkAttached(`out of ${name}`, out);
  if (result === out || typeof result !== 'object') return;
  const column = toComplexMatrix(name, result);
  if (column.cols > 1 || column.data.length !== out.length) {
    throw misuse('ERR_SHAPE', name, `a column of ${out.length / 2} entries`, shapeOf(column));
  }
  if (column.data !== out) out.set(column.data);
}
