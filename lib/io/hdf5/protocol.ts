// What the thread that reads a file asks of the thread that runs HDF5.

export type NumberKind = 'float' | 'int' | 'uint';

export interface Dataset {
  /** Slowest dimension first, which is the reverse of MATLAB's order. */
  readonly shape: number[];
  readonly chunk: number[] | null;
  readonly type: NumberKind | 'reference' | 'other';
  /** Whether an entry is two numbers of that type, the real part first. */
  readonly isComplex: boolean;
  /** Bytes for each entry. */
  readonly size: number;
}

/** A group, a dataset, or a link that leads nowhere. */
export interface Node {
  readonly path: string;
  /** The same for two paths to one object. */
  readonly address: string;
  readonly isGroup: boolean;
  readonly dataset?: Dataset;
  /** Those whose value is one string or one number. */
  readonly attributes: Record<string, string | number | undefined>;
}

export interface Operations {
  open(bytes: Uint8Array): void;
  /** The names in a group. */
  names(path: string): string[];
  node(path: string): Node;
  /** The little-endian bytes of a dataset, from `start` up to `end` along its first dimension. */
  slab(path: string, start: number, end: number): Uint8Array;
  /** The paths of the objects that a dataset refers to. */
  targets(path: string): string[];
}

export interface Request {
  readonly operation: keyof Operations;
  readonly args: unknown[];
  /** The bytes of memory that HDF5 may use. */
  readonly memory: number;
}
