// Other libraries' ways to hold complex numbers that no call takes. Each has one entry, 1 + i.

const one = () => Float64Array.of(1);

/** As stdlib's, which is no true typed array. */
class Complex128Array {
  length = 1;
  BYTES_PER_ELEMENT = 16;
}

class Hidden {
  rows = 1;
  cols = 1;
  data = one();
  get imag() {
    return one();
  }
}

export const complexVectors = {
  parts: { re: [1], im: [1] },
  'an array with im': Object.assign([1], { im: [1] }),
  'a typed array with imag': Object.assign(one(), { imag: one() }),
  stdlib: new Complex128Array(),
};

/** The classes are those of the build under test. */
export function complexMatrices({ Matrix, SparseMatrix }) {
  const dense = { rows: 1, cols: 1, data: one() };
  return {
    imag: { ...dense, imag: one() },
    im: { ...dense, im: Matrix.from([1]) },
    flag: { ...dense, complex: true },
    isComplex: { toArray: () => [[1]], isComplex: () => true },
    getter: new Hidden(),
    'a Matrix': Object.assign(Matrix.from([1]), { imag: one() }),
    'a SparseMatrix': Object.assign(SparseMatrix.from([[1]]), { imag: one() }),
    'compressed columns': { ...SparseMatrix.from([[1]]), imag: one() },
    rows: [complexVectors['an array with im']],
    storage: { ...dense, data: new Complex128Array() },
    tensor: { shape: [1, 1], kind: 'tensor', data: one(), imag: one() },
    'pr and pi': { m: 1, n: 1, ir: [0], jc: [0, 1], pr: one(), pi: one() },
    dtype: { shape: [1, 1], dtype: 'complex64' },
  };
}
