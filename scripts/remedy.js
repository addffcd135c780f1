// What to install on each platform, and the messages that say so.
const { isOnPath, root } = require('./commands');

const MANAGERS = [
  {
    program: 'apt-get',
    refresh: ['update'],
    install: ['install', '-y'],
    names: { libraries: ['libopenblas-dev', 'libsuitesparse-dev'], compiler: ['g++'] },
  },
  {
    program: 'dnf',
    install: ['install', '-y'],
    names: {
      libraries: ['openblas-devel', 'suitesparse-devel'],
      compiler: ['gcc-c++'],
      'clang-format': ['clang-tools-extra'],
      'redis-server': ['redis'],
    },
  },
  {
    program: 'apk',
    install: ['add'],
    names: {
      libraries: ['openblas-dev', 'suitesparse-dev'],
      compiler: ['g++'],
      'clang-format': ['clang-extra-tools'],
      'redis-server': ['redis'],
    },
  },
  {
    program: 'pacman',
    install: ['-S', '--needed', '--noconfirm'],
    names: {
      libraries: ['openblas', 'suitesparse'],
      compiler: ['gcc'],
      'clang-format': ['clang'],
      'redis-server': ['valkey'],
    },
  },
  // Homebrew itself needs Apple's compiler, and refuses to run as root.
  {
    program: 'brew',
    asUser: true,
    install: ['install'],
    names: { libraries: ['openblas', 'suite-sparse'], compiler: [], 'redis-server': ['redis'] },
  },
];

const IN_WORDS = { libraries: 'OpenBLAS and SuiteSparse', compiler: 'a C++17 compiler' };

// `npm rebuild` reports success when it has skipped the script.
const IF_SCRIPTS_ARE_BLOCKED = `If npm blocks install scripts, first run \`npm approve-scripts ginv\`, or build with:
    npm run install --prefix "${root}"`;

const thisMachine = { platform: process.platform, isRoot: process.getuid?.() === 0, has: isOnPath };

/** The commands that install `needs` (programs, 'libraries' or 'compiler'); none if not known. */
function installCommands(needs, machine = thisMachine) {
  const manager = MANAGERS.find(({ program }) =>
    machine.platform === 'darwin' ? program === 'brew' : machine.has(program),
  );
  if (!manager) return [];
  const { program, asUser, refresh, install, names } = manager;
  const start = asUser || machine.isRoot ? [program] : ['sudo', program];
  const steps = [refresh, [...install, ...needs.flatMap((need) => names[need] ?? need)]];
  return steps.filter(Boolean).map((step) => [...start, ...step]);
}

function remedy(needs, machine = thisMachine) {
  if (machine.platform === 'win32') return 'ginv does not build on Windows; use it under WSL.';
  const what = needs.map((need) => IN_WORDS[need] ?? need).join(', ');
  const commands = installCommands(needs, machine).map((command) => command.join(' '));
  return commands.length > 0
    ? `Install ${what}:\n    ${commands.join(' && ')}`
    : `Install ${what} with this system's package manager, headers included.`;
}

/** Without a `cause`, there was no addon to try. */
function explainLoadFailure(cause, machine = thisMachine) {
  const isDependency = root.includes('node_modules');
  return [
    cause === undefined
      ? 'The native addon of ginv is not built, and no prebuilt one fits this system. ' +
        'Were install scripts turned off?'
      : `The native addon of ginv did not load: ${cause.message}`,
    remedy(['libraries'], machine),
    `Then build it:\n    ${isDependency ? 'npm rebuild ginv' : 'npm run build'}`,
    ...(isDependency ? [IF_SCRIPTS_ARE_BLOCKED] : []),
  ].join('\n');
}

module.exports = { explainLoadFailure, installCommands, remedy };
