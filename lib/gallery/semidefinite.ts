// The test families of Hartmann and Hartwig, "Least squares for dense or sparse semi-definite
// matrices", section 7.
import { checkDimension } from '../core/checks';
import { asReal } from '../core/complex/parts';
import { misuse } from '../core/errors';
import { indexRange } from '../core/indices';
import { Matrix } from '../core/matrix';
import { MAX_INDEX, requireDenseRoom, requireMemory } from '../core/memory';
import { checkOptions, type Rules } from '../core/options';
import { Random } from '../core/random';
import { SparseMatrix } from '../core/sparse-matrix';
import { gram } from '../kernels/blas';
import { orthonormalize } from '../kernels/dense/qr';
import { scaleRows } from '../kernels/diagonal';
import { mirrorUpper } from '../kernels/rearrange';
import type { GalleryOptions } from './sprand';

/** The options of `semidefiniteSparse`. */
export interface SemidefiniteSparseOptions extends GalleryOptions {
  /** The largest order of a diagonal block. The default is 600. */
  readonly blockSize?: number;
}

const denseRules: Rules<GalleryOptions> = {
  seed: { expected: 'a whole number', accepts: Number.isSafeInteger },
};

const sparseRules: Rules<SemidefiniteSparseOptions> = {
  ...denseRules,
  blockSize: {
    expected: 'a whole number, 1 or more',
    accepts: (value) => Number.isSafeInteger(value) && Number(value) >= 1,
  },
};

/** An arrowhead's spike begins on the ninth diagonal, counting the main one as the first. */
const SPIKE_OFFSET = 8;

/** VᵀDV for a random orthogonal V, with `nullity` eigenvalues zero and the rest uniform on (0, 10). */
export function semidefiniteDense(
  order: number,
  nullity: number,
  options: GalleryOptions = {},
): Matrix {
  checkSizes(order, nullity);
  checkOptions(options, denseRules);
  requireDenseRoom(order, order, 3);
  if (nullity === order) return new Matrix(order, order);
  const random = new Random(options.seed ?? 0);
  const roots = eigenvalues(order, nullity, random).map(Math.sqrt);
  const X = new Matrix(order, order);
  for (let k = 0; k < X.data.length; k++) X.data[k] = random.uniform();
  return asReal(mirrorUpper(gram(scaleRows(orthonormalize(X), roots))));
}

/** Definite bands and `nullity` singular arrowheads along the diagonal, randomly permuted. */
export function semidefiniteSparse(
  order: number,
  nullity: number,
  options: SemidefiniteSparseOptions = {},
): SparseMatrix {
  checkSizes(order, nullity);
  checkOptions(options, sparseRules);
  const random = new Random(options.seed ?? 0);
  const network = new Network(order, random);
  const nodes = shuffled(order, random);
  const blocks = Math.max(nullity, Math.ceil(order / (options.blockSize ?? 600)));
  const start = (k: number): number => Math.round(k * (order / blocks));
  for (let k = 0; k < blocks; k++) {
    const addBlock = k < nullity ? addArrowhead : addBand;
    addBlock(network, nodes.subarray(start(k), start(k + 1)));
  }
  return network.toMatrix();
}

function checkSizes(order: number, nullity: number): void {
  checkDimension('order', order);
  checkDimension('nullity', nullity);
  if (nullity > order) throw misuse('ERR_SHAPE', 'nullity', `at most ${order}`, `${nullity}`);
}

/** In falling order, but for zeros at equal distances. */
function eigenvalues(order: number, nullity: number, random: Random): Float64Array {
  const d = Float64Array.from({ length: order }, () => 10 * random.uniform());
  d.sort().reverse();
  for (let k = 1; k <= nullity; k++) d[Math.floor((k * order) / nullity) - 1] = 0;
  return d;
}

function shuffled(size: number, random: Random): Int32Array {
  const list = indexRange(size);
  for (let k = size - 1; k > 0; k--) {
    const other = random.index(k + 1);
    [list[k], list[other]] = [list[other], list[k]];
  }
  return list;
}

function addBand(network: Network, nodes: Int32Array): void {
  for (let k = 0; k < nodes.length; k++) {
    network.ground(nodes[k]);
    if (k >= 1) network.join(nodes[k], nodes[k - 1]);
    if (k >= 2) network.join(nodes[k], nodes[k - 2]);
  }
}

/** Connected and not grounded, so that the constant vector spans its null space. */
function addArrowhead(network: Network, nodes: Int32Array): void {
  const last = nodes.length - 1;
  for (let k = 0; k < last; k++) {
    network.join(nodes[k], nodes[k + 1]);
    if (last - k >= SPIKE_OFFSET) network.join(nodes[k], nodes[last]);
  }
}

/** The matrix of a network of random conductances, with at most two edges for each node. */
class Network {
  private readonly i: Int32Array;
  private readonly j: Int32Array;
  /** The diagonal comes first. */
  private readonly values: Float64Array;
  private count: number;

  constructor(
    private readonly order: number,
    private readonly random: Random,
  ) {
    const most = 5 * order;
    if (most > MAX_INDEX) {
      throw misuse('ERR_TOO_LARGE', 'order', `at most ${Math.floor(MAX_INDEX / 5)}`, `${order}`);
    }
    requireMemory(`a random matrix of ${most} entries`, 40 * most);
    this.i = new Int32Array(most);
    this.j = new Int32Array(most);
    this.values = new Float64Array(most);
    for (let k = 0; k < order; k++) this.i[k] = this.j[k] = k;
    this.count = order;
  }

  ground(p: number): void {
    this.values[p] += this.conductance();
  }

  join(p: number, q: number): void {
    const weight = this.conductance();
    this.values[p] += weight;
    this.values[q] += weight;
    this.append(p, q, -weight);
    this.append(q, p, -weight);
  }

  toMatrix(): SparseMatrix {
    const [i, j, values] = [this.i, this.j, this.values].map((x) => x.subarray(0, this.count));
    return SparseMatrix.fromTriplets(this.order, this.order, i, j, values);
  }

  /** On [½, 1½) and short enough that sums are exact, which makes an arrowhead exactly singular. */
  private conductance(): number {
    return 0.5 + this.random.index(2 ** 20) / 2 ** 20;
  }

  private append(i: number, j: number, value: number): void {
    this.i[this.count] = i;
    this.j[this.count] = j;
    this.values[this.count++] = value;
  }
}
