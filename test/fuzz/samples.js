// Valid files to mutate: what the writers produce, and small ones of the formats that have no writer.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { deflateSync } = require('node:zlib');
const AdmZip = require('adm-zip');
const { ComplexSparseMatrix, lstsqAccumulator, SparseMatrix, writeMatrix } = require('ginv');
const { save } = require('ginv/matlab');
const { workbookParts, zipped } = require('../io/workbook-builder');
const JOBS = require('./jobs');
const TEXTS = require('./texts');

/**
 * @typedef {object} Sample
 * @property {string} name  Its extension chooses the reader.
 * @property {Buffer[]} parts  One of these is mutated.
 * @property {(parts: Buffer[]) => Buffer} [pack]  Makes the file, with checksums that are right.
 * @property {boolean} [isSlow]  To be drawn less often.
 */

// prettier-ignore
const A = [[1.5, 0, -2], [0, 1e-300, 0], [1 / 3, 0, 40], [0, -7, 1e21]];
const Z = A.map((row) => row.map((value, j) => ({ re: value, im: -j * value })));
const b = [1, 2, 3, 4];
// prettier-ignore
const SHEETS = { Days: [['day', 'x'], [{ serial: 45292.5 }, 1.5], [{ serial: 45293 }, 2]], Flags: [[true, 'a']] };
const MAT_HEADER_BYTES = 128;
const MOST_QUICK_BYTES = 2000;

/** The names that `--only` takes. A sample belongs to the first that fits. */
const PARSERS = Object.entries({
  octave: /^octave|\.oct$/,
  table: /\.(csv|tsv|txt)$/,
  literal: /\.m$/,
  mtx: /\.mtx$/,
  boeing: /\.(rra|cha|rb)$/,
  mps: /\.mps$/,
  json: /\.json$/,
  npy: /\.npy$/,
  npz: /\.npz$/,
  mat4: /4\.mat$/,
  mat73: /^hdf5/,
  mat5: /\.mat$/,
  xlsx: /\.xlsx$/,
  state: /\.state$/,
  job: /\.(values|task|error)$/,
});

/** Those of one parser, or of all. */
async function makeSamples(folder, only) {
  const parserOf = ({ name }) => PARSERS.find(([, pattern]) => pattern.test(name))[0];
  const all = builtSamples(folder);
  if (!only || only === 'mat73')
    all.push({ name: 'hdf5.mat', parts: [await version73()], isSlow: true });
  const samples = all.filter((sample) => !only || parserOf(sample) === only);
  if (samples.length > 0) return samples;
  throw new Error(`--only takes one of ${PARSERS.map(([name]) => name).join(', ')}`);
}

/** @returns {Sample[]} All but the one that needs HDF5, which is slow to start. */
function builtSamples(folder) {
  const written = (name, write, content) => {
    write(join(folder, name), content);
    return { name, parts: [readFileSync(join(folder, name))] };
  };
  const each = (extension, wrap) => [
    written(`dense.${extension}`, writeMatrix, wrap(A)),
    written(`sparse.${extension}`, writeMatrix, wrap(SparseMatrix.from(A))),
    written(`complex.${extension}`, writeMatrix, wrap(Z)),
    written(`complex-sparse.${extension}`, writeMatrix, wrap(ComplexSparseMatrix.from(Z))),
  ];
  const alone = ['mtx', 'csv', 'tsv', 'txt', 'npy', 'json'].flatMap((e) => each(e, (M) => M));
  const [mat, npz, json] = ['mat', 'npz', 'json'].map((e) => each(e, (M) => ({ A: M, b })));
  mat.push(written('nested.mat', save, { Problem: { A, b, name: 'naïve', list: ['x', true] } }));
  const state = JSON.stringify(lstsqAccumulator().add(A, b));
  return [
    ...[...alone, ...mat, ...npz, ...json, ...mat.map(compressed), ...npz.map(unzipped)],
    ...Object.entries({ ...TEXTS, ...JOBS }).map(([name, text]) => ({
      name,
      parts: [Buffer.from(text)],
      isSlow: text.length > MOST_QUICK_BYTES,
    })),
    { name: 'saved.state', parts: [Buffer.from(state)] },
    { name: 'full4.mat', parts: [level4('A', 0, 2, [1, 2, 3, 4]), level4('b', 0, 2, [5, 6])] },
    { name: 'sparse4.mat', parts: [level4('A', 2, 3, [1, 2, 2, 1, 3, 3, 7, 8, 0])] },
    { name: 'complex4.mat', parts: [level4('A', 2, 2, [1, 2, 2, 3, 7, 0, 8, 0])] },
    { name: 'octave.txt', parts: [readFileSync(join(__dirname, '../io/octave-save.txt'))] },
    { ...unzipped({ name: 'book.xlsx', parts: [zipped(workbookParts(SHEETS))] }), isSlow: true },
  ];
}

/** The same variables as `save -v7` stores them. */
function compressed({ name, parts: [file] }) {
  const parts = [];
  for (let p = MAT_HEADER_BYTES; p < file.length; p += parts.at(-1).length) {
    parts.push(file.subarray(p, p + 8 + file.readUInt32LE(p + 4)));
  }
  const element = (data) => [words(15, data.length), data];
  const pack = (variables) =>
    Buffer.concat([
      file.subarray(0, MAT_HEADER_BYTES),
      ...variables.flatMap((variable) => element(deflateSync(variable))),
    ]);
  return { name: `compressed-${name}`, parts, pack };
}

function unzipped({ name, parts: [file] }) {
  const entries = new AdmZip(file).getEntries();
  const pack = (members) => {
    const zip = new AdmZip();
    members.forEach((bytes, k) => zip.addFile(entries[k].entryName, bytes));
    return zip.toBuffer();
  };
  const parts = entries.map((entry) => entry.getData());
  return { name: `compressed-${name}`, parts, pack, isSlow: true };
}

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);

function level4(name, storage, rows, values) {
  const header = words(storage, rows, values.length / rows, 0, name.length + 1);
  const data = Buffer.from(Float64Array.from(values).buffer);
  return Buffer.concat([header, Buffer.from(`${name}\0`), data]);
}

/** A sparse A and a compressed, complex b, laid out as MATLAB does. */
async function version73() {
  const h5 = await import('h5wasm');
  const { FS } = await h5.ready;
  const file = new h5.File('sample', 'w');
  const { rows, colPtr, rowIndex, values } = SparseMatrix.from(A);
  const group = file.create_group('A');
  group.create_attribute('MATLAB_sparse', rows);
  group.create_dataset({ name: 'jc', data: BigUint64Array.from(colPtr, BigInt) });
  group.create_dataset({ name: 'ir', data: BigUint64Array.from(rowIndex, BigInt) });
  group.create_dataset({ name: 'data', data: values });
  const layout = { shape: [1, rows], chunks: [1, 2], compression: 'gzip' };
  const data = new Map(['real', 'imag'].map((part) => [part, Float64Array.from(b)]));
  const dtype = [...data.keys()].map((part) => [part, '<d']);
  const dataset = file.create_dataset({ name: 'b', data, dtype, ...layout });
  for (const node of [group, dataset]) node.create_attribute('MATLAB_class', 'double', null, 'S6');
  file.close();
  const header = `${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`.padEnd(512, '\0');
  return Buffer.concat([Buffer.from(header), FS.readFile('sample')]);
}

module.exports = { makeSamples };
