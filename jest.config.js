const { availableParallelism } = require('node:os');

// Test files run side by side, so BLAS threads would only spin while they wait for each other.
// The tests of threading set their own number.
process.env.OPENBLAS_NUM_THREADS ??= '1';

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  reporters: ['default', '<rootDir>/test/support/skip-reporter.js'],
  testTimeout: 120_000,
  // By default jest leaves a core to its own process, which does next to nothing.
  maxWorkers: Math.min(availableParallelism(), 8),
  // Lookups of sandboxed globals are slow enough to dominate numerical loops.
  sandboxInjectedGlobals: ['Math', 'Number', 'Infinity', 'Array', 'Float64Array', 'Int32Array'],
};
