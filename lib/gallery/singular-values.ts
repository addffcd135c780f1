import { checkDimension } from '../core/checks';
import { requireDenseRoom } from '../core/memory';

/**
 * The values 2ρ, 2ρ², …, 2ρʳ with ρʳ⁺¹ = 1/4, which fall from under 2 to over 1/2 and multiply to 1.
 * From Fampa, Lee, Ponte and Xu, "Experimental analysis of local searches for sparse reflexive
 * generalized inverses".
 */
export function balancedSpectrum(rank: number): Float64Array {
  checkDimension('rank', rank);
  requireDenseRoom(rank, 1);
  return Float64Array.from({ length: rank }, (_, k) => 2 ** (1 - (2 * (k + 1)) / (rank + 1)));
}
