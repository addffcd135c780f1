// The simplex method in whole numbers, to settle what HiGHS and ginv disagree on. Edmonds's pivots
// keep every entry a determinant, so that each division is exact.

/** [n, e] with value = n·2ᵉ. */
function dyadic(value) {
  let exponent = 0;
  for (; !Number.isInteger(value); exponent--) value *= 2;
  return [BigInt(value), exponent];
}

/** The values times a power of two that makes them whole, and its exponent. */
function toWhole(values) {
  const parts = values.map(dyadic);
  const shift = -Math.min(...parts.map(([, exponent]) => exponent));
  return [parts.map(([whole, exponent]) => whole << BigInt(exponent + shift)), shift];
}

const sign = (value) => (value > 0n ? 1 : value < 0n ? -1 : 0);

function quotient(numerator, denominator) {
  return Number((numerator << 200n) / denominator) / 2 ** 200;
}

/** Each row is a variable: (row[0] + Σ row[j]·(the variable of column j)) / denominator. */
class Dictionary {
  denominator = 1n;

  constructor(constraints, objective) {
    this.rows = constraints.map((entries, i) => ({ name: i, entries }));
    this.objective = { entries: objective };
    this.columns = objective.map((_, j) => -j);
    this.carried = [this.objective];
  }

  pivot(row, j) {
    const [{ entries }, before] = [row, this.denominator];
    const flip = BigInt(sign(entries[j]));
    const pivot = entries[j] * flip;
    for (const other of [...this.rows, ...this.carried]) {
      if (other === row) continue;
      const weight = other.entries[j] * flip;
      other.entries = other.entries.map((value, k) =>
        k === j ? weight : (value * pivot - weight * entries[k]) / before,
      );
    }
    row.entries = entries.map((value, k) => flip * (k === j ? before : -value));
    [row.name, this.columns[j]] = [this.columns[j], row.name];
    this.denominator = pivot;
  }

  /** Bland's rule, which cannot cycle, follows a step of no length. False if nothing is least. */
  minimise(goal) {
    for (let isStuck = false; ;) {
      const first = (a, b) =>
        isStuck ? this.columns[a] - this.columns[b] : sign(goal.entries[a] - goal.entries[b]);
      const [j] = this.columns
        .map((_, k) => k)
        .filter((k) => k > 0 && this.columns[k] >= 0 && goal.entries[k] < 0n)
        .sort(first);
      if (!j) return true;
      const sooner = ({ entries: a, name }, { entries: b, name: other }) =>
        sign(b[0] * a[j] - a[0] * b[j]) || name - other;
      const [row] = this.rows.filter(({ entries }) => entries[j] < 0n).sort(sooner);
      if (!row) return false;
      isStuck = row.entries[0] === 0n;
      this.pivot(row, j);
    }
  }

  /** Adds one variable to every row, and drives it to zero if it can. */
  findFeasible() {
    const [worst] = this.rows.toSorted((a, b) => sign(a.entries[0] - b.entries[0]));
    if (!worst || worst.entries[0] >= 0n) return true;
    const j = this.columns.push(Number.MAX_SAFE_INTEGER) - 1;
    for (const row of this.rows) row.entries.push(this.denominator);
    this.objective.entries.push(0n);
    const miss = { entries: this.columns.map((_, k) => (k === j ? this.denominator : 0n)) };
    this.carried.push(miss);
    this.pivot(worst, j);
    this.minimise(miss);
    // What would raise it again is shut out.
    this.columns = this.columns.map((name, k) => (miss.entries[k] > 0n ? -Infinity : name));
    return miss.entries[0] === 0n;
  }
}

/** `{ status, objective }`, for a problem with a dense A and all its bounds. */
function solveExactly({ c, A, rowLower, rowUpper, lower, upper }) {
  const sides = (row, low, high) => [
    ...(low > -1e20 ? [[-low, ...row]] : []),
    ...(high < 1e20 ? [[high, ...row.map((value) => -value)]] : []),
  ];
  const unit = (j) => c.map((_, k) => Number(k === j));
  const constraints = [
    ...c.flatMap((_, j) => sides(unit(j), lower[j], upper[j])),
    ...A.flatMap((row, i) => sides(row, rowLower[i], rowUpper[i])),
  ];
  const [costs, shift] = toWhole([0, ...c]);
  const table = new Dictionary(
    constraints.map((row) => toWhole(row)[0]),
    costs,
  );
  // The problem's own variables are free, so each leaves the table with the row that defines it.
  let hasFreeFall = false;
  for (let j = 1; j <= c.length; j++) {
    const row = table.rows.find(({ entries }) => entries[j] !== 0n);
    if (row) table.pivot(row, j);
    else hasFreeFall ||= table.objective.entries[j] !== 0n;
    table.rows = table.rows.filter((other) => other !== row);
  }
  if (!table.findFeasible()) return { status: 'infeasible' };
  if (hasFreeFall || !table.minimise(table.objective)) return { status: 'unbounded' };
  const objective = quotient(table.objective.entries[0], table.denominator) / 2 ** shift;
  return { status: 'optimal', objective };
}

module.exports = { solveExactly };
