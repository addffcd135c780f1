// Seeded families of linear programs, for the tests and the benchmark.
const { complete, drawing } = require('./draw');

const makers = {
  ...require('./fits').families,
  ...require('./models').families,
  ...require('./awkward').families,
};

const FAMILIES = Object.keys(makers);
const member = (family, seed) => complete(makers[family](drawing(seed)));

module.exports = { FAMILIES, member };
