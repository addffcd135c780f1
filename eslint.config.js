const { join } = require('node:path');
const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');
const imports = require('./scripts/eslint-imports');

/** The folders of lib/, from the ground up. */
const floors = [
  ['core'],
  ['kernels', 'io'],
  ['direct', 'iterative'],
  ['solve'],
  ['inverses', 'fit', 'lp', 'gallery'],
  ['cli', 'matlab', 'scripts', 'server', 'index.ts', 'on-demand.ts'],
];

module.exports = defineConfig(
  { ignores: ['build', 'coverage', 'dist'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['lib/**/*.ts'],
    plugins: { ginv: { rules: { imports } } },
    rules: {
      'ginv/imports': ['error', { lib: join(__dirname, 'lib'), floors }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  // Surplus arguments are counted, without a parameter that would show in the signature.
  { files: ['lib/matlab/**/*.ts'], rules: { 'prefer-rest-params': 'off' } },
);
