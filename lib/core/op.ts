/**
 * The op of op(A) in the comments: A itself, or its adjoint, the conjugate transpose.
 * While A is real that is Aᵀ, and the comments write it so.
 */
export type Op = 'plain' | 'adjoint';

export function opposite(op: Op = 'plain'): Op {
  return op === 'plain' ? 'adjoint' : 'plain';
}
