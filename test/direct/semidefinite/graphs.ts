// A network's null space is known from its graph, which lets large answers be checked exactly.
import { Matrix } from '../../../lib';
import { EPS, minus, norm, product, sparse } from '../../support/plain';

/** The Laplacian of a graph, from a function that calls its argument with each (p, q, weight). */
export const laplacian = (n, edges) =>
  sparse(n, n, (put) =>
    edges((p, q, weight = 1) => {
      put(p, p, weight);
      put(q, q, weight);
      put(p, q, -weight);
      put(q, p, -weight);
    }),
  );

/** The components in which every row sums to zero. Their indicators span the null space. */
export function floatingComponents({ cols, colPtr, rowIndex, values }) {
  const isSeen = new Uint8Array(cols);
  const components = [];
  for (let root = 0; root < cols; root++) {
    if (isSeen[root]) continue;
    isSeen[root] = 1;
    const nodes = [root];
    let isGrounded = false;
    for (const j of nodes) {
      let sum = 0;
      for (let p = colPtr[j]; p < colPtr[j + 1]; p++) {
        sum += values[p];
        if (!isSeen[rowIndex[p]]) nodes.push(rowIndex[p]);
        isSeen[rowIndex[p]] = 1;
      }
      isGrounded ||= sum > 1e-9;
    }
    if (!isGrounded) components.push(nodes);
  }
  return components;
}

/** The part of x in the range: x less its mean over each floating component. */
function centred(x, components) {
  const y = x.slice();
  for (const nodes of components) {
    const mean = nodes.reduce((sum, i) => sum + x[i], 0) / nodes.length;
    for (const i of nodes) y[i] -= mean;
  }
  return y;
}

/** X = A⁺B exactly when X lies in the range and AX is the part of B that does. */
export function expectNetworkSolution(A, B, { x: X, rank }, condition = 1) {
  const components = floatingComponents(A);
  expect(rank).toBe(A.cols - components.length);
  // The largest entry is a lower bound on ‖A‖.
  const size = A.values.reduce((most, value) => Math.max(most, value), 0);
  const AX = product(A, X);
  for (let j = 0; j < B.cols; j++) {
    const [x, b] = [X.column(j), B.column(j)];
    const distance = (u, v) => norm(minus(new Matrix(A.cols, 1, u), new Matrix(A.cols, 1, v)));
    expect(distance(x, centred(x, components))).toBeLessThanOrEqual(
      Math.max(1e-11, 100 * EPS * condition) * norm(x),
    );
    expect(distance(AX.column(j), centred(b, components))).toBeLessThanOrEqual(
      100 * EPS * (size * norm(x) + norm(b)),
    );
  }
}
