// Running other programs. All that set-up says goes to standard error, to keep results clean.
const { spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { delimiter, join, resolve } = require('node:path');

const root = resolve(__dirname, '..');

/** A failure whose message says all there is to say. */
class SetupError extends Error {}

function say(message) {
  process.stderr.write(`ginv: ${message}\n`);
}

function isOnPath(program) {
  return (process.env.PATH ?? '').split(delimiter).some((dir) => existsSync(join(dir, program)));
}

/** Runs a step of the set-up in the package's folder, and throws if it fails. */
function run([program, ...args], { env, output = 2 } = {}) {
  const { status, stdout, error } = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ['inherit', output, 2],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status === 0) return stdout;
  throw new SetupError(`\`${[program, ...args].join(' ')}\` failed${error ? `: ${error}` : ''}`);
}

function outputOf(command) {
  return run(command, { output: 'pipe' });
}

/** The command for an npm package's program, wherever the package manager has put it. */
function tool(name, program = name) {
  const folder = module.paths.map((dir) => join(dir, name)).find((dir) => existsSync(dir));
  if (!folder) throw new SetupError(`${name} is not installed; run \`npm install\``);
  const { bin } = require(join(folder, 'package.json'));
  return [process.execPath, join(folder, bin[program] ?? bin)];
}

/** Runs a command for the user, with their input and output, and gives its exit status. */
function handOver([program, ...args], cwd = root) {
  const { status, signal, error } = spawnSync(program, args, { cwd, stdio: 'inherit' });
  if (status === null) say(error ? error.message : `stopped by ${signal}`);
  return status ?? 1;
}

/** Runs a script's body. What it returns is the exit status. */
function main(body) {
  try {
    process.exitCode = body(process.argv.slice(2));
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}

module.exports = { SetupError, handOver, isOnPath, main, outputOf, root, run, say, tool };
