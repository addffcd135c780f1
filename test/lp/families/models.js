// Models of planning.
const { dot, filled, fromRows, mat, vec } = require('./draw');

const INF = Infinity;

function transport(draw, supply, demand) {
  const n = demand.length;
  const forbidden = draw.pick(1e6, 1e8, 1e9, 1e12);
  const most = draw.pick(1, 1, 20);
  const c = vec(supply.length * n, () => (draw.uniform() < 0.3 ? forbidden : draw.whole(0, most)));
  const A = mat(supply.length + n, c.length, (i, j) =>
    Number(i < supply.length ? Math.floor(j / n) === i : j % n === i - supply.length),
  );
  const b = [...supply, ...demand];
  const isLoose = draw.pick(false, true);
  return {
    c,
    A,
    rowLower: b.map((value, i) => (isLoose && i < supply.length ? -INF : value)),
    rowUpper: b.map((value, i) => (isLoose && i >= supply.length ? INF : value)),
  };
}

const families = {
  transport(draw) {
    const flows = mat(draw.whole(2, 7), draw.whole(2, 7), () => 25 * draw.pick(0, 0, 1, 4));
    const total = (values) => values.reduce((sum, value) => sum + value, 0);
    const demand = flows[0].map((_, j) => total(flows.map((row) => row[j])));
    return transport(draw, flows.map(total), demand);
  },

  assignment(draw) {
    const ones = filled(draw.whole(2, 8), 1);
    return transport(draw, ones, ones);
  },

  'growth chains'(draw) {
    const [n, rate] = [draw.whole(5, 60), draw.pick(1.05, 1.5, 2, 3)];
    const tail = draw.pick(0, 0.01);
    const A = mat(n, n, (i, j) => (i === j ? 1 : i === j + 1 ? -rate : i > j ? -tail : 0));
    const b = vec(n, (i) => Number(i === 0));
    return draw.pick(
      { c: filled(n, 1), A, rowLower: b },
      { c: filled(n, -1), A, rowUpper: b },
      { c: filled(n, 1), A, rowLower: b, upper: filled(n, rate ** (n / 2)) },
    );
  },

  'Klee–Minty cubes'(draw) {
    const [n, base] = [draw.whole(3, 18), draw.pick(2, 3)];
    return {
      c: vec(n, (j) => -(base ** (n - 1 - j))),
      A: mat(n, n, (i, j) => (j < i ? 2 * base ** (i - j) : Number(i === j))),
      rowUpper: vec(n, (i) => base ** (2 * i)),
    };
  },

  'big-M links'(draw) {
    const [n, big] = [draw.whole(2, 8), 10 ** draw.whole(4, 12)];
    const links = vec(n, (j) => [-INF, { [j]: 1, [n + j]: -big }, 0]);
    const needs = vec(draw.whole(1, 5), () => [
      draw.whole(1, 90),
      vec(n, () => draw.whole(0, 3)),
      INF,
    ]);
    const c = vec(2 * n, (j) => draw.whole(1, 9) * (j < n ? 1 : 1000));
    return fromRows(c, [...links, ...needs], { upper: vec(2 * n, (j) => (j < n ? INF : 1)) });
  },

  'schedules in Unix time'(draw) {
    const [n, now] = [draw.whole(3, 15), draw.pick(1.7e9, 1.7e12)];
    const after = vec(2 * n, () => {
      const later = draw.whole(1, n - 1);
      return [60 * draw.whole(1, 9), { [later]: 1, [draw.whole(0, later - 1)]: -1 }, INF];
    });
    const c = vec(n, (j) => (j === 0 ? -1 : Number(j === n - 1)));
    const deadline = now + 60 * draw.whole(10, 60);
    return draw.pick(
      fromRows(c, after, { lower: filled(n, now), upper: filled(n, deadline) }),
      fromRows(c, [...after, ...vec(n, (j) => [now, { [j]: 1 }, deadline])]),
    );
  },

  'discounted control'(draw) {
    const [states, discount] = [draw.whole(3, 12), 1 - 10 ** -draw.whole(1, 7)];
    const A = vec(3 * states, (k) => {
      const odds = vec(states, () => draw.uniform() ** 20);
      const total = dot(odds, filled(states, 1));
      return odds.map((odd, j) => Number(j === k % states) - (discount * odd) / total);
    });
    return { c: filled(states, 1), A, rowLower: A.map(draw.normal), lower: filled(states, -INF) };
  },

  'ranked goals'(draw) {
    const [m, n] = [draw.whole(3, 6), draw.whole(2, 5)];
    const step = draw.pick(100, 1000);
    const goals = vec(m, (i) => {
      const goal = draw.whole(0, 50);
      return [goal, { ...vec(n, () => draw.whole(0, 6)), [n + i]: 1, [n + m + i]: -1 }, goal];
    });
    const weights = vec(2 * m, (k) => draw.pick(0, 1, 1) * step ** (k % m));
    return fromRows([...filled(n, 0), ...weights], goals);
  },

  efficiency(draw) {
    const [firms, kinds] = [draw.whole(5, 30), draw.whole(2, 6)];
    const sizes = vec(firms, () => 10 ** (4 * draw.uniform()));
    const rows = vec(kinds, (k) => {
      const measure = 10 ** draw.whole(0, 5);
      const amounts = sizes.map((size) => size * measure * (1 + draw.uniform()));
      return k % 2 ? [amounts[0], amounts, INF] : [-INF, [...amounts, -amounts[0]], 0];
    });
    return fromRows([...filled(firms, 0), 1], rows);
  },
};

module.exports = { families };
