// Runs HDF5, compiled to WebAssembly. This build has only a file system in memory, so a file cannot
// make it open another, as external links and external storage would.

import type * as H5 from 'h5wasm' with { 'resolution-mode': 'import' };
import { workerData } from 'node:worker_threads';
import { type Channel, type Reply, sendReply } from '../bytes/awaited-thread';
import type { Dataset, Node, Operations, Request } from './protocol';

declare const WebAssembly: {
  Memory: { prototype: { buffer: ArrayBuffer; grow(pages: number): number } };
};

const PAGE_BYTES = 2 ** 16;
const FILE = '/file';
/** MATLAB keeps everything that is referred to in this group. */
const REFERRED = '/#refs#';
const [INTEGER, FLOAT, STRING, COMPOUND, REFERENCE] = [0, 1, 3, 6, 7];

const channel = workerData as Channel;
let memory = Infinity;
let isStarved = false;

// HDF5 inflates a chunk for as long as memory lasts, whatever size the chunk declares.
const { grow } = WebAssembly.Memory.prototype;
WebAssembly.Memory.prototype.grow = function (pages) {
  isStarved = this.buffer.byteLength + pages * PAGE_BYTES > memory;
  if (isStarved) throw new RangeError('out of memory');
  return grow.call(this, pages);
};

function reply(message: Reply): void {
  const { value } = message as { value?: unknown };
  sendReply(channel, message, value instanceof Uint8Array ? [value.buffer as ArrayBuffer] : []);
}

/** The last line of HDF5's error stack names the cause. */
function reasonOf(error: unknown): string {
  if (isStarved) return 'it needs far more memory than its sizes declare';
  const message = error instanceof Error ? error.message : String(error);
  return [...message.matchAll(/#\d+: .*?\(\): (.*)/g)].at(-1)?.[1] ?? message.slice(0, 200);
}

/** The first part, if an entry is a real and an imaginary part of one type, and nothing else. */
function realPartOf({ type, size, compound_type }: H5.Metadata): H5.Metadata | undefined {
  const members = type === COMPOUND ? compound_type?.members : undefined;
  if (members?.map(({ name }) => name).join() !== 'real,imag') return undefined;
  const [re, im] = members;
  const isAlike = (['type', 'size', 'signed', 'littleEndian'] as const).every(
    (trait) => re[trait] === im[trait],
  );
  return isAlike && im.offset === re.size && size === 2 * re.size ? re : undefined;
}

function describeDataset(metadata: H5.Metadata): Dataset {
  const { shape, chunks, size } = metadata;
  const part = realPartOf(metadata);
  const { type, signed } = part ?? metadata;
  const types: Record<number, Dataset['type'] | undefined> = {
    [INTEGER]: signed ? 'int' : 'uint',
    [FLOAT]: 'float',
    [REFERENCE]: 'reference',
  };
  const isComplex = part !== undefined;
  return { shape: shape ?? [], chunk: chunks, type: types[type] ?? 'other', isComplex, size };
}

function attributesOf({ attrs }: H5.Group | H5.Dataset): Node['attributes'] {
  const attributes: Node['attributes'] = {};
  for (const name of Object.keys(attrs)) {
    if (!name.startsWith('MATLAB_') || name === 'MATLAB_fields') continue;
    const attribute = attrs[name];
    const { type, total_size: count } = attribute.metadata;
    if (count !== 1 || ![INTEGER, FLOAT, STRING].includes(type)) continue;
    attributes[name] = [attribute.json_value].flat()[0] as string | number;
  }
  return attributes;
}

function operationsOn(h5: typeof H5, Module: Awaited<typeof H5.ready>): Operations {
  let file: H5.File;
  let referred: Map<string, string> | undefined;
  const addressOf = ({ ref_data }: H5.Reference): string => ref_data.join();
  const group = (path: string): H5.Group => new h5.Group(file.file_id, path);
  const dataset = (path: string): H5.Dataset => new h5.Dataset(file.file_id, path);

  return {
    open(bytes) {
      file?.close();
      h5.FS?.writeFile(FILE, bytes, { flags: 'w', canOwn: true } as { flags: string });
      file = new h5.File(FILE, 'r');
      referred = undefined;
    },
    names: (path) => group(path).keys(),
    node(path) {
      const found = file.get(path);
      const isGroup = found instanceof h5.Group;
      if (!isGroup && !(found instanceof h5.Dataset)) {
        return { path, address: path, isGroup, attributes: {} };
      }
      const address = addressOf(found.create_reference());
      const dataset = isGroup ? undefined : describeDataset(found.metadata);
      return { path, address, isGroup, dataset, attributes: attributesOf(found) };
    },
    slab(path, start, end) {
      // Not by `slice`, which would make an array of each complex number.
      const { shape, size, virtual_sources: sources } = dataset(path).metadata;
      // HDF5 would fill in zeros for a source that it cannot open.
      if (sources)
        throw new Error('a virtual dataset keeps its entries elsewhere; save a copy of them');
      const count = [end - start, ...(shape ?? []).slice(1)].map(BigInt);
      const [offset, strides] = [count.map(() => 0n).with(0, BigInt(start)), count.map(() => 1n)];
      const bytes = size * Number(count.reduce((product, extent) => product * extent));
      const address = Module._malloc(bytes);
      if (address === 0) throw new RangeError('out of memory');
      try {
        Module.get_dataset_data(file.file_id, path, count, offset, strides, BigInt(address));
        return Module.HEAPU8.slice(address, address + bytes);
      } finally {
        Module._free(address);
      }
    },
    targets(path) {
      // HDF5's own way from a reference to a path searches the whole file each time.
      referred ??= new Map(
        group(REFERRED)
          .keys()
          .map((name) => `${REFERRED}/${name}`)
          .map((target) => [addressOf(group(target).create_reference()), target]),
      );
      return (dataset(path).value as H5.Reference[]).map((reference) => {
        const target = referred?.get(addressOf(reference));
        if (target === undefined) throw new Error('a cell refers to nothing');
        return target;
      });
    },
  };
}

async function serve(): Promise<void> {
  const h5 = await import('h5wasm');
  const Module = await h5.ready;
  // Otherwise a failed read prints a message and returns whatever was in memory.
  Module.activate_throwing_error_handler();
  const operations = operationsOn(h5, Module);
  channel.port.on('message', (request: Request) => {
    memory = request.memory;
    try {
      reply({ value: Reflect.apply(operations[request.operation], operations, request.args) });
    } catch (error) {
      reply({ error: reasonOf(error) });
    }
  });
}

serve().then(
  () => reply({ value: undefined }),
  (error: unknown) => reply({ error: reasonOf(error) }),
);
