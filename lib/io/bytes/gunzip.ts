import { Gunzip } from 'minizlib';
import { GinvError } from '../../core/errors';
import { getLimits } from '../../core/limits';

/** Packed bytes to a step. They can unpack to a thousand times as many. */
const STEP = 2 ** 15;

/**
 * Unpacks gzip data by chunks. `size` is its packed size, where that is known. Data that can be
 * had again by `reopen` and starts out like a bomb is measured first, so that nothing is built
 * from a file that will be refused.
 */
export function* gunzip(
  packed: Iterable<Buffer>,
  size?: number,
  reopen?: () => Iterable<Buffer>,
): Iterable<Buffer> {
  const { unpackedBytes, unpackedRatio } = getLimits();
  let [read, written] = [0, 0];
  for (const { taken, pieces } of inflate(packed)) {
    read += taken;
    for (const piece of pieces) written += piece.length;
    const limit = Math.max(unpackedBytes, unpackedRatio * (size ?? read));
    if (written > limit) throw tooLarge(size ?? read, limit);
    if (reopen && written > unpackedRatio * read) {
      const trial = gunzip(reopen(), size)[Symbol.iterator]();
      while (!trial.next().done);
      reopen = undefined;
    }
    yield* pieces;
  }
}

function* inflate(packed: Iterable<Buffer>): Iterable<{ taken: number; pieces: Buffer[] }> {
  const stream = new Gunzip({ chunkSize: 2 ** 18 } as ConstructorParameters<typeof Gunzip>[0]);
  const pieces: Buffer[] = [];
  let failure: Error | undefined;
  stream.on('data', (piece) => pieces.push(piece));
  stream.on('error', (error) => (failure ??= error as Error));
  const collect = (): Buffer[] => {
    if (failure) throw damaged(failure);
    return pieces.splice(0);
  };
  try {
    for (const chunk of packed) {
      for (let start = 0; start < chunk.length; start += STEP) {
        const step = chunk.subarray(start, start + STEP);
        stream.write(step);
        yield { taken: step.length, pieces: collect() };
      }
    }
    stream.end();
    yield { taken: 0, pieces: collect() };
  } finally {
    stream.close();
  }
}

function tooLarge(packed: number, limit: number): GinvError {
  const growth = `${packed} compressed bytes unpack to more than ${Math.floor(limit)}`;
  const remedy = "if that is meant, raise the limit 'unpackedBytes' or 'unpackedRatio'";
  return new GinvError('ERR_TOO_LARGE', `${growth}; ${remedy}`);
}

function damaged(cause: Error): GinvError {
  const reason = cause.message.replace(/^(zlib: )+/, '');
  const message = `the compressed data is damaged or cut short (${reason})`;
  return new GinvError('ERR_PARSE', message, { cause });
}
