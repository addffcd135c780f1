import { gaussian } from '../support/plain';

export const noise = (rows, seed) => [...gaussian(rows, 1, seed).data];

/** Σ weight·column, for [weight, column] pairs. */
export const mix = (...terms) =>
  terms[0][1].map((_, i) => terms.reduce((sum, [weight, x]) => sum + weight * x[i], 0));

export const recordsOf = (columns) =>
  Object.values(columns)[0].map((_, i) =>
    Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[i]])),
  );

export const byName = ({ terms }, field = 'estimate') =>
  Object.fromEntries(terms.map((term) => [term.name, term[field]]));

/** Each entry to within this share of itself. */
export function expectClose(got, wanted, share = 1e-9) {
  const [a, b] = [got, wanted].map((list) => (typeof list === 'number' ? [list] : [...list]));
  const errors = a.map((value, k) => Math.abs(value - b[k]) / (Math.abs(b[k]) || 1));
  expect(a).toHaveLength(b.length);
  expect(Math.max(...errors)).toBeLessThanOrEqual(share);
}
