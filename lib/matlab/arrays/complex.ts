// Complex values from their parts, and the parts from them. Sparse stays sparse.
import { phase } from '../../core/complex/arithmetic';
import type { ComplexMatrix } from '../../core/complex/matrix';
import { asComplex } from '../../core/complex/parts';
import { type Complex, holdsComplex } from '../../core/complex/scalar';
import { type ComplexSparseMatrix, toAnySparseMatrix } from '../../core/complex/sparse-matrix';
import { isSparse, type Operand } from '../../core/operand';
import { refuseMore } from '../surplus';
import { type AnyMatrix, type Numeric, toMatrix, toNumeric, type Value } from '../values';
import { copyOf, entryAt, isScalar, joined, type Result, unwrapped } from './entries';
import { expanded } from './expansion';
import { mapped } from './functions';

/**
 * `A + B*i` from the real A and B, or a complex copy of A. It is complex even if its imaginary parts
 * are all zero. `complex(0, 1)` is i.
 */
export function complex(A: number | Complex, B?: number): Complex;
export function complex(A: Numeric, B?: Value): Complex | ComplexMatrix | ComplexSparseMatrix;
export function complex(A: Numeric, B?: Value): Complex | Operand {
  refuseMore('complex', arguments, 2);
  const Z = asComplex(
    B === undefined ? copyOf(toNumeric('A', A)) : fromParts(toMatrix('A', A), toMatrix('B', B)),
  );
  if (isScalar(Z)) return entryAt(Z, 0, 0);
  return isSparse(Z) ? toAnySparseMatrix(Z) : Z;
}

function fromParts(A: AnyMatrix, B: AnyMatrix): Operand {
  return joined(
    expanded(A, B, (re) => re, 'either'),
    expanded(A, B, (_, im) => im, 'either'),
  );
}

/** Whether A is stored without imaginary parts. */
export function isreal(A: Numeric): boolean {
  refuseMore('isreal', arguments, 1);
  return !holdsComplex(toNumeric('A', A));
}

/** The real part of each entry. */
export function real(A: Numeric): Result {
  refuseMore('real', arguments, 1);
  return unwrapped(mapped(A, { real: (x) => x, complex: ({ re }) => re }));
}

/** The imaginary part of each entry. */
export function imag(A: Numeric): Result {
  refuseMore('imag', arguments, 1);
  return unwrapped(mapped(A, { real: () => 0, complex: ({ im }) => im }));
}

/** The complex conjugate of each entry. */
export function conj(A: Numeric): Result {
  refuseMore('conj', arguments, 1);
  return unwrapped(mapped(A, { real: (x) => x, complex: ({ re, im }) => ({ re, im: 0 - im }) }));
}

/** The phase of each entry, from −π to π. */
export function angle(A: Numeric): Result {
  refuseMore('angle', arguments, 1);
  return unwrapped(mapped(A, { real: (re) => phase({ re, im: 0 }), complex: phase }));
}
