import { COMPLEX, REAL, type Scalar } from '../../core/complex/scalar';
import { GinvError } from '../../core/errors';
import { allocateDense, requireMemory } from '../../core/memory';
import type { Allowance } from '../bytes/allowance';
import { decodeNumbers, type NumberType, type OnNote } from '../bytes/binary';
import { damaged } from '../variable';
import type { Dataset, Node } from './protocol';
import { ask } from './thread';

/** A dataset is read in slabs, as HDF5 has 2 GiB in all and keeps kilobytes for each chunk read. */
const SLAB_BYTES = 2 ** 24;
const BYTES_PER_CHUNK = 2 ** 12;
const MAX_SLAB_BYTES = 2 ** 30;

const NUMBER_TYPES: Record<string, NumberType | undefined> = {
  int1: Int8Array,
  uint1: Uint8Array,
  int2: Int16Array,
  uint2: Uint16Array,
  int4: Int32Array,
  uint4: Uint32Array,
  int8: BigInt64Array,
  uint8: BigUint64Array,
  float4: Float32Array,
  float8: Float64Array,
};

const product = (extents: number[]): number => extents.reduce((a, b) => a * b, 1);

export const scalarIn = (node?: Node): Scalar => (node?.dataset?.isComplex ? COMPLEX : REAL);

/** The objects of an HDF5 file, read within the limits. */
export class Hdf5File {
  constructor(
    private readonly bytes: Buffer,
    readonly allowance: Allowance,
  ) {
    requireMemory(`reading ${bytes.length} bytes of HDF5`, 2 * bytes.length);
  }

  names(path: string): string[] {
    const names = ask(this.bytes, 'names', [path]);
    this.allowance.describe(names.length);
    return names;
  }

  node(path: string): Node {
    return ask(this.bytes, 'node', [path]);
  }

  /** The paths that a dataset of references refers to. */
  targets(node: Node): string[] {
    const dataset = this.admit(node);
    if (dataset.type !== 'reference') throw damaged(`${node.path} holds no references`);
    const count = product(dataset.shape);
    this.allowance.describe(count);
    return ask(this.bytes, 'targets', [node.path], (count + product(dataset.chunk ?? [])) * 8);
  }

  /** Indices, sizes or characters. */
  numbers(node: Node): Float64Array {
    if (node.dataset?.isComplex) throw damaged(`${node.path} holds complex numbers`);
    return this.entries(node);
  }

  /** The entries of a dataset, in the order stored. */
  entries(node: Node, onNote?: OnNote): Float64Array {
    const scalar = scalarIn(node);
    const { shape, chunk, type, size } = this.admit(node);
    const Type = NUMBER_TYPES[type + size / scalar.width];
    if (!Type) throw damaged(`${node.path} holds no numbers`);
    const numbers = allocateDense(product(shape), 1, scalar);
    if (numbers.length === 0) return numbers;

    // A layer is as thick as a chunk, so that no chunk is unpacked twice.
    const [length, ...others] = shape;
    const [thickness, ...chunkOthers] = chunk ?? [1, ...others];
    const across = others.map((extent, k) => Math.ceil(extent / chunkOthers[k]));
    const chunkBytes = thickness * product(chunkOthers) * size + (chunk ? BYTES_PER_CHUNK : 0);
    const layerBytes = product(across) * chunkBytes;
    if (!(layerBytes <= MAX_SLAB_BYTES)) {
      throw new GinvError('ERR_TOO_LARGE', 'cannot read HDF5 chunks that span more than 1 GiB');
    }
    const layers = Math.ceil(SLAB_BYTES / layerBytes);
    let note: string | undefined;
    for (let start = 0; start < length; start += layers * thickness) {
      const end = Math.min(start + layers * thickness, length);
      const slab = ask(this.bytes, 'slab', [node.path, start, end], layers * layerBytes);
      const decoded = decodeNumbers(slab, Type, 'LE', (text) => (note = text));
      numbers.set(decoded, scalar.width * start * product(others));
    }
    if (note !== undefined) onNote?.(note);
    return numbers;
  }

  /** Data that is missing reads as zeros, so a few bytes can declare any amount. */
  private admit({ path, dataset }: Node): Dataset {
    if (!dataset?.shape.length) throw damaged(`${path} is not an array`);
    const { shape, chunk, size } = dataset;
    // A chunk at the edge is unpacked whole.
    const padded = shape.map((n, k) => (chunk ? Math.ceil(n / chunk[k]) * chunk[k] : n));
    if (![...shape, ...padded].every((n) => n >= 0)) throw damaged(`${path} has no valid shape`);
    const chunks = chunk ? product(padded) / product(chunk) : 0;
    // An empty chunk costs as much time as a few hundred bytes do.
    this.allowance.unpack(Math.max(product(padded) * size, 256 * chunks));
    return dataset;
  }
}
