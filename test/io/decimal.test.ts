import { Matrix } from '../../lib/core/matrix';
import { Random } from '../../lib/core/random';
import { DecimalParser, parseDecimal } from '../../lib/io/text/decimal';
import { scanRows } from '../../lib/kernels/text';

const parse = (text) => new DecimalParser(Buffer.from(text)).parse(0);

const cell = new Matrix(1, 1);
const slots = Int32Array.of(0);

/** Undefined where the kernel leaves the number to its caller. */
function scan(text, decimal = '.') {
  const line = Buffer.from(`${text.replace('.', decimal)}\n`);
  const rows = scanRows(line, new Int32Array(1), { slots, delimiter: ' ', decimal }, cell);
  return rows === 1 ? cell.data[0] : undefined;
}

/** The engine's own conversion rounds correctly, and is the reference. */
const misrounded = (texts) =>
  texts.filter((text, k) => {
    const value = Number(text);
    const isExtreme = value === 0 || Math.abs(value) < 2.3e-308 || Math.abs(value) === Infinity;
    const scanned = scan(text, k % 3 ? '.' : ',') ?? (isExtreme ? value : NaN);
    return !Object.is(parse(text), value) || !Object.is(scanned, value);
  });

test('rounds the notorious cases correctly', () => {
  const texts = `0 -0 0e999 .5 5. +1E+2 1e22 1e23 8.41e21 9007199254740993 9007199254740993.000001
    2.2250738585072011e-308 4.9e-324 2.4703282292062327e-324 2.4703282292062328e-324 1e-400
    1.7976931348623157e308 1.7976931348623159e308 0.000000000000000000000000000000000000123
    1.00000000000000011102230246251565404236316680908203125
    1.00000000000000011102230246251565404236316680908203126`;
  expect(misrounded(texts.split(/\s+/))).toEqual([]);
});

test('rounds random numbers of every length and size correctly', () => {
  const random = new Random(1);
  const texts = Array.from({ length: 100_000 }, () => {
    const digits = Array.from({ length: 1 + random.index(33) }, () => random.index(10));
    digits.splice(random.index(digits.length + 1), 0, '.');
    return `${digits.join('')}e${random.index(640) - 330}`;
  });
  expect(misrounded(texts)).toEqual([]);
});

test('rounds numbers of the usual sizes correctly', () => {
  const random = new Random(4);
  const texts = Array.from({ length: 30_000 }, () => {
    const value = (random.index(2 ** 52) - 2 ** 51) / 10 ** (10 + random.index(18));
    return value.toExponential(14 + random.index(6));
  });
  expect(misrounded(texts)).toEqual([]);
});

test('rounds correctly on and beside the ties between doubles', () => {
  const random = new Random(2);
  const texts = Array.from({ length: 10_000 }, () => {
    const odd = 2n ** 53n + 2n * BigInt(random.index(2 ** 52)) + 1n;
    const k = random.index(20);
    const tie = odd * 5n ** BigInt(k);
    return [`${tie - 1n}e-${k}`, `${tie}e-${k}`, `${tie + 1n}e-${k}`, `${odd << BigInt(k)}`];
  });
  expect(misrounded(texts.flat())).toEqual([]);
});

test("reads Fortran's exponent letter", () => {
  expect([parse('1.5D3'), parse('1d-300'), parseDecimal('1.5D3')]).toEqual([1500, 1e-300, 1500]);
  expect([scan('1.5D3'), scan('1d-300')]).toEqual([1500, 1e-300]);
});

test.each(['', '.', '-', 'e5', '0x10', '1e', '1_000', '1.2.3', 'Infinity', ' '])(
  'does not take %j for a number',
  (text) => expect([parseDecimal(text), scan(text)]).toEqual([NaN, undefined]),
);
