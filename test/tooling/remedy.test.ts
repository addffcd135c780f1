import { remedy } from '../../scripts/remedy';

const machine = (platform: string, programs: string[], isRoot = false) => ({
  platform,
  isRoot,
  has: (program: string) => programs.includes(program),
});

test.each([
  [machine('linux', ['apt-get']), 'sudo apt-get install -y libopenblas-dev libsuitesparse-dev'],
  [machine('linux', ['apt-get'], true), ' apt-get update && apt-get install -y libopenblas-dev'],
  [machine('linux', ['dnf']), 'sudo dnf install -y openblas-devel suitesparse-devel'],
  [machine('darwin', []), '  brew install openblas suite-sparse'],
  [machine('freebsd', []), "OpenBLAS and SuiteSparse with this system's package manager"],
  [machine('win32', []), 'WSL'],
])('on %j the remedy has "%s"', (where, words) => {
  expect(remedy(['libraries'], where)).toContain(words);
});

test('only what is missing is asked for', () => {
  expect(remedy(['compiler', 'make'], machine('linux', ['apk'], true))).toMatch(
    /apk add g\+\+ make$/,
  );
});
