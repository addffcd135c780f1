import { Linter } from 'eslint';
import { join } from 'node:path';
import imports from '../../scripts/eslint-imports';
import { scratchFolder } from '../support/scratch';

const lib = scratchFolder({
  'core/a.ts': '',
  'core/b.ts': "import type { C } from './c';",
  'core/c.ts': "export * from './a';",
  'kernels/addon.ts': '',
  'io/read.ts': '',
});
const floors = [['core'], ['kernels', 'io']];

function faults(file: string, text: string): string[] {
  const config: Linter.Config = {
    files: ['**/*.ts'],
    plugins: { ginv: { rules: { imports } } },
    rules: { 'ginv/imports': ['error', { lib, floors }] },
  };
  return new Linter({ cwd: lib }).verify(text, config, join(lib, file)).map((m) => m.message);
}

test('imports may run down or along a floor', () => {
  expect(
    faults('kernels/x.ts', "import '../core/b'; import '../io/read'; import './addon';"),
  ).toEqual([]);
});

test.each([
  ['core/a.ts', "import '../io/read';", 'io/read.ts is on floor 2, above floor 1.'],
  ['core/a.ts', "import './b';", 'core/a.ts → core/b.ts → core/c.ts → core/a.ts'],
  ['io/x.ts', "import '../kernels/addon';", 'Only kernels/'],
  ['io/x.ts', "require('../../build/Release/ginv.node');", 'Only kernels/'],
  ['attic/x.ts', '', 'Give attic a floor'],
])('%s may not say %s', (file, text, message) => {
  expect(faults(file, text)).toEqual([expect.stringContaining(message)]);
});
