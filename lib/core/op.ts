/**
 * The op of op(A) in the comments: A itself, or its adjoint, the conjugate transpose.
 * The comments write Aᵀ for it, whether A is real or complex.
 */
export type Op = 'plain' | 'adjoint';

export function opposite(op: Op = 'plain'): Op {
  return op === 'plain' ? 'adjoint' : 'plain';
}
