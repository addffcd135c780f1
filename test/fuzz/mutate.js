// One case of the fuzzer, which depends on nothing but the samples, the seed and its number.
const { gzipSync } = require('node:zlib');
const { Random } = require('../../dist/core/random');

const SIZES = [0, 1, 2, 3, 8, 255, 2 ** 16, 1e6, 2 ** 28, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
const NUMBERS = [...SIZES, -1, 0.5, 2 ** 53, 1.7e308, 5e-324, NaN, Infinity];
const TOKENS = [...' \t\n\r\0,;|"\'[]{}():.-+eD#%*\\é', '...', 'NA', 'null', '1e999', 'Total'];
const OPTIONS = [
  ...[{ missing: 'drop' }, { missing: 0 }, { decimal: ',' }, { delimiter: 'space' }],
  ...[{ header: true }, { header: false }, { rowLabels: true }, { skip: 1 }, { footer: 1 }],
  ...[{ columns: [1, 0] }, { encoding: 'shift_jis' }, { variable: 'b' }],
];
/** Long enough for work that grows as the square to show. */
const RUN_BYTES = 60_000;
/** What costs as much as many cases is drawn once in so many times. */
const ODDS = { longRun: 512, slowSample: 32, gzip: 64 };

const pick = (random, list) => list[random.index(list.length)];

/** Each changes a text, one character to a byte, at or after `p`. */
function mutations(random, text, p) {
  const put = (piece, replaced = 0, at = p) =>
    text.slice(0, at) + piece + text.slice(at + replaced);
  const overwrite = (array) => {
    const size = array.byteLength;
    return put(Buffer.from(array.buffer).toString('latin1'), size, p - (p % size));
  };
  const replace = (pattern, by) => text.slice(0, p) + text.slice(p).replace(pattern, by);
  const slice = (start) => text.slice(start, start + 1 + random.index(random.index(16) + 1));
  const run = (piece) => put(''.padEnd(random.index(ODDS.longRun) ? 40 : RUN_BYTES, piece));
  return [
    () => put(String.fromCharCode(text.charCodeAt(p) ^ (1 << random.index(8))), 1),
    () => put(String.fromCharCode(random.index(256)), 1),
    () => put(pick(random, TOKENS), random.index(2)),
    () => put(slice(random.index(text.length + 1))),
    () => put('', slice(p).length),
    () => text.slice(0, p),
    () => overwrite(Uint32Array.of(pick(random, SIZES))),
    () => overwrite(Float64Array.of(pick(random, NUMBERS))),
    () => replace(/\d[\d.]*/, `${pick(random, NUMBERS)}`),
    () => replace(/\n.*/, pick(random, ['', '$&$&'])),
    () => run(pick(random, [...TOKENS, slice(p)])),
    () => run(slice(p)),
  ];
}

function mutate(random, bytes) {
  let text = bytes.toString('latin1');
  do text = pick(random, mutations(random, text, random.index(text.length + 1)))();
  while (random.index(2));
  return Buffer.from(text, 'latin1');
}

const fileOf = ({ parts, pack = Buffer.concat }) => pack(parts);

/** The name and bytes of a file, and the options to read it with. */
function makeCase(samples, seed, number) {
  const random = new Random((seed * 1_000_003 + number) % 2 ** 31);
  let sample;
  do sample = pick(random, samples);
  while (sample.isSlow && random.index(ODDS.slowSample));
  const options = random.index(4) ? {} : pick(random, OPTIONS);

  const target = random.index(sample.parts.length);
  const parts = sample.parts.map((part, k) => (k === target ? mutate(random, part) : part));
  const file = () =>
    random.index(8) ? fileOf({ ...sample, parts }) : mutate(random, fileOf(sample));
  if (/\.(state|values|task|error)$/.test(sample.name) || random.index(ODDS.gzip)) {
    return { name: sample.name, bytes: file(), options };
  }
  const bytes = random.index(2) ? gzipSync(file()) : mutate(random, gzipSync(fileOf(sample)));
  return { name: `${sample.name}.gz`, bytes, options };
}

module.exports = { fileOf, makeCase };
