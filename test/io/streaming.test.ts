import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { setLimits } from '../../lib/core/limits';
import { Random } from '../../lib/core/random';
import { SparseMatrix } from '../../lib/core/sparse-matrix';
import { readMatrix, readMps, readTable } from '../../lib/io/files';
import { openFormat } from '../../lib/io/formats';
import { Input, unpacked } from '../../lib/io/bytes/input';
import { openContents } from '../../lib/io/read';
import { expectRefusal, rowsOf, scratch } from './support';
import { needing } from '../support/needs';

const { file } = scratch();
const MARKET = '%%MatrixMarket matrix coordinate real general\n';

function readChunks(chunks, options = {}) {
  const found = openFormat('input', unpacked(new Input(chunks)), options);
  return 'blocks' in found ? found.readAll() : found;
}

/** As a pipe gives them: of any size, and each written over the last. */
function* inPieces(bytes, size) {
  const piece = Buffer.alloc(size);
  for (let p = 0; p < bytes.length; p += size) yield piece.subarray(0, bytes.copy(piece, 0, p));
}

function* endless(start, repeated) {
  yield Buffer.from(start);
  for (const chunk = Buffer.alloc(2 ** 18, repeated); ;) yield chunk;
}

function withLimits(limits, work) {
  const previous = setLimits(limits);
  try {
    work();
  } finally {
    setLimits(previous);
  }
}

describe('a long table', () => {
  // Far beyond the rows that settle the layout, so that the scanning kernel reads most of it.
  const count = 1200;
  const rows = Array.from({ length: count }, (_, i) => [i + 0.25, -1000 * i - 1000.5]);
  const labels = rows.map((_, i) => `né ${i}`);
  const lines = (write, end = '\n') =>
    rows.map((row, i) => write(row, labels[i], i) + end).join('');
  const german = (value) => value.toLocaleString('de-DE');
  const plain = lines((row, label) => [label, ...row].join());

  test.each([
    ['LF', plain],
    ['CRLF', plain.replaceAll('\n', '\r\n')],
    ['CRCRLF', plain.replaceAll('\n', '\r\r\n')],
    ['CR', plain.replaceAll('\n', '\r')],
    ['no last line end', plain.trimEnd()],
    ['UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le')],
    ['Windows-1252', Buffer.from(plain, 'latin1')],
    [
      'gzip in two members',
      Buffer.concat([plain.slice(0, 999), plain.slice(999)].map((text) => gzipSync(text))),
    ],
    ['German numbers', lines((row, label) => [label, ...row.map(german)].join(';'))],
    [
      'quotes',
      lines((row, label) => `"${label}", "${row[0]}","${row[1].toLocaleString('en-US')}",`),
    ],
    ['spaces', lines((row, label) => ` "${label}"  ${row.join(' \t')} `)],
    [
      'comments and a footer',
      `${lines((row, label, i) => [label, ...row].join('\t') + (i % 7 ? '' : '\n# a\t1\t2'))}Total\t1\t2\n\nEnd\n`,
    ],
  ])('with %s reads the same however it is cut', (_, content) => {
    for (const size of [7, 4099, 2 ** 18]) {
      const { A, rowLabels } = readChunks(inPieces(Buffer.from(content), size));
      expect(JSON.stringify([rowsOf(A), rowLabels])).toBe(JSON.stringify([rows, labels]));
    }
  });

  test.each(['\n', '\r\n', '\r', '\r\r\n'])('counts lines that end in %j', (end) => {
    const bytes = Buffer.from(`${plain}x,1,?\n`.replaceAll('\n', end));
    expectRefusal(() => readChunks(inPieces(bytes, 5)), 'ERR_PARSE', `line ${count + 1}, cell 3`);
  });

  test('leaves out a footer of a given length', () => {
    const { A } = readChunks(inPieces(Buffer.from(`${plain}\n\n`), 11), { footer: 3 });
    expect(rowsOf(A)).toEqual(rows.slice(0, -3));
  });

  test('learns its decimal mark late, and then keeps to it', () => {
    const whole = '1;2\n'.repeat(count);
    expect(readMatrix(file('A.csv', `${whole}1,5;2\n`)).get(count, 0)).toBe(1.5);
    for (const rest of ['1,5;2\n1.250;2\n', '1.250;2\n1,5;2\n']) {
      const path = file('A.csv', whole + rest);
      expectRefusal(() => readMatrix(path), 'ERR_PARSE', `line ${count + 2}, cell 1`);
    }
  });

  test('does not lose a late value in a column that began empty', () => {
    const path = file('A.csv', `${',1,2\n'.repeat(count)}3,1,2\n`);
    expectRefusal(() => readMatrix(path), 'ERR_PARSE', `line ${count + 1}, cell 1`);
  });
});

describe('blocks of rows', () => {
  const [rows, cols] = [30_000, 40];
  const names = Array.from({ length: cols }, (_, j) => `x${j}`);
  const rest = `${names
    .slice(1)
    .map((_, j) => `,${j + 1}`)
    .join('')}\n`;
  const text = `${names}\n${Array.from({ length: rows }, (_, i) => i + rest).join('')}`;
  const path = file('tall.csv.gz', gzipSync(text, { level: 1 }));

  test('come in order, and make up what a whole read gives', () => {
    const table = openContents(path, {});
    expect(table).toMatchObject({ format: 'CSV', cols, columnNames: names });
    const blocks = [...table.blocks];
    expect(blocks.length).toBeGreaterThan(2);
    const { matrix } = readTable(path);
    for (const source of [blocks, [matrix]]) {
      const column = (j) => source.flatMap((block) => [...block.column(j)]);
      expect(column(0).filter((value, i) => value === i)).toHaveLength(rows);
      expect(new Set(column(cols - 1))).toEqual(new Set([cols - 1]));
    }
    expectRefusal(() => table.readAll(), 'ERR_DISPOSED', /only once/);
  });

  test('end in the error of a bad row, with the path', () => {
    const { blocks } = openContents(file('bad.csv', `${text}1,2\n`), {});
    expectRefusal(
      () => [...openContents(file('bad.csv'), {}).blocks],
      'ERR_PARSE',
      `bad.csv: line ${rows + 2}`,
    );
    const [first] = blocks;
    expect(first.get(1, 0)).toBe(1);
  });

  needing('Linux', test)('leave no file open', () => {
    const before = readdirSync('/proc/self/fd').length;
    const [first] = openContents(path, {}).blocks;
    expect(first.cols).toBe(cols);
    openContents(path, {}).close();
    expect(() => openContents(path, { columns: ['y'] })).toThrow('no column');
    expect(() => readMatrix(file('A.mtx', `${MARKET}x\n${text}`))).toThrow('line 2');
    expect(readdirSync('/proc/self/fd')).toHaveLength(before);
  });

  test('are not offered for other formats', () => {
    expect(openContents(file('A.mtx', `${MARKET}1 1 0\n`), {}).A).toBeInstanceOf(SparseMatrix);
  });
});

test('a long Matrix Market file gives the matrix of its triplets', () => {
  const random = new Random(5);
  const count = 20_000;
  const i = Array.from({ length: count }, () => random.index(300));
  // Some long columns and many short ones, with duplicates in both.
  const j = i.map((_, k) => random.index(k % 2 ? 5 : 2000));
  const values = [...random.normalMatrix(count, 1).data];
  const lines = i.map(
    (_, k) => `${i[k] + 1} ${j[k] + 1} ${values[k]}${k % 999 ? '' : ' % note\n'}\n`,
  );
  const text = `${MARKET}300 2000 ${count}\n${lines.join('')}`;
  const { A } = readChunks(inPieces(Buffer.from(text), 10_007));
  const expected = SparseMatrix.fromTriplets(300, 2000, i, j, values);
  expect(JSON.stringify(A)).toBe(JSON.stringify(expected));
});

test('standard input may be slow and non-blocking', async () => {
  const program = `
    process.stdin.pause(); // Node makes the pipe non-blocking.
    console.log('ready');
    const { A } = require(${JSON.stringify(join(__dirname, '../../dist/io/read'))})
      .readContents('-', { onNote: console.log });
    console.log(JSON.stringify(A.toArray()));`;
  const child = spawn(process.execPath, ['-e', program]);
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  await once(child.stdout, 'data');
  const packed = gzipSync('x,y\n1,2\n');
  child.stdin.write(packed.subarray(0, 1));
  setTimeout(() => child.stdin.end(packed.subarray(1)), 500);
  await once(child, 'close');
  expect(output).toBe('ready\n[[1,2]]\n');
});

describe('limits', () => {
  test.each([
    ['a line', '1,2\n', '1', /line 2: the line is longer .*'memory'/],
    ['a line of Matrix Market', MARKET, '1', /line 2: the line is longer .*'memory'/],
    [
      'a quoted cell',
      '1,2\n'.repeat(600) + '3,"',
      'a\n',
      /line 601: the text in quotes .*'memory'/,
    ],
    ['prose', '', 'a\n', /'memory'/],
    ['rows', '', '1,2\n', /'memory'/],
  ])('stop %s without end', (_, start, repeated, message) => {
    withLimits({ memory: 2e7 }, () =>
      expectRefusal(() => readChunks(endless(start, repeated)), 'ERR_TOO_LARGE', message),
    );
  });

  test('let a line be longer than 64 MiB, and a million comments follow the first row', () => {
    const comment = `%${' '.repeat(2 ** 26)}.\n`;
    const path = file('long.mtx', `${MARKET}${comment}1 1 1\n1 1 7\n`);
    expect(rowsOf(readMatrix(path))).toEqual([[7]]);
    const table = Buffer.from(`1,2\n${'#\n'.repeat(1.1e6)}3,4\n`);
    expect(rowsOf(readChunks([table]).A).flat()).toEqual([1, 2, 3, 4]);
  });

  test('on unpacking hold for files and pipes, and can be raised', () => {
    const packed = gzipSync('0\n'.repeat(2 ** 18));
    const path = file('zeros.gz', packed);
    withLimits({ unpackedBytes: 1e5 }, () => {
      expectRefusal(() => openContents(path, {}), 'ERR_TOO_LARGE', /'unpackedBytes'/);
      expectRefusal(() => readChunks(inPieces(packed, 99)), 'ERR_TOO_LARGE', /'unpackedRatio'/);
      setLimits({ unpackedRatio: 2000 });
      expect(readMatrix(path).rows).toBe(2 ** 18);
    });
  });

  test('on empty rows can be lowered', () => {
    const path = file('A.mtx', `${MARKET}1000 1 0\n`);
    withLimits({ emptyLines: 100 }, () =>
      expectRefusal(() => readMatrix(path), 'ERR_TOO_LARGE', /line 2: .*'emptyLines'/),
    );
  });
});

test.each([
  ['a table', '1,2\n'.repeat(5000)],
  [
    'Harwell-Boeing',
    `t\n3 1 1 1\nrua 1 1 1 0\n(2I2) (1I2) (1I2)\n 1 2\n 1\n 4\n${'\n'.repeat(9000)}`,
  ],
])('%s with a wrong checksum is refused', (_, text) => {
  const packed = gzipSync(text, { level: 0 });
  packed[packed.length - 6] ^= 1;
  expectRefusal(() => readChunks(inPieces(packed, 512)), 'ERR_PARSE', /damaged/);
});

test('the CRs that `paste` leaves within lines are blanks in Matrix Market and MPS', () => {
  const bytes = Buffer.from(`${MARKET}${'%\n'.repeat(2500)}2 2 2\r\n1\r\t2\r\t5\r\n2\r\t1\r\t6\r`);
  for (const size of [1, 3, 999]) {
    expect(rowsOf(readChunks(inPieces(bytes, size)).A).flat()).toEqual([0, 5, 6, 0]);
  }
  const mps = file('pasted.mps', 'ROWS\n N\r\tcost\nCOLUMNS\n x\r\tcost\r\t3\r\nENDATA\n');
  expect([...readMps(mps).c]).toEqual([3]);
});
