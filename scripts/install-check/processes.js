// Commands run as from a user's shell, with their output kept for when they go wrong.
const { spawn } = require('node:child_process');
const { delimiter } = require('node:path');
const { root } = require('../commands');

/** In CI, a build gets only the time that the tests leave. */
const TIMEOUT = 20 * 60 * 1000;

/** Without what `npm run` adds, through which a project could borrow from the checkout. */
const shellEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|NODE_PATH$)/.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !/node_modules.\.bin$|node-gyp-bin$/.test(folder))
    .join(delimiter),
  npm_config_loglevel: 'warn',
};

function execute([program, ...args], { cwd = root, env } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      cwd,
      env: { ...shellEnv, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: TIMEOUT,
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (output += text));
    }
    child.on('error', reject).on('close', (status) => resolve({ status, output }));
  });
}

/** Gives all that the command printed. */
async function succeeds(command, options) {
  const { status, output } = await execute(command, options);
  if (status !== 0) throw new Error(`\`${command.join(' ')}\` failed:\n${output}`);
  return output;
}

/** Gives all that the command printed. */
async function fails(command, options) {
  const { status, output } = await execute(command, options);
  if (status === 0) throw new Error(`\`${command.join(' ')}\` should have failed:\n${output}`);
  return output;
}

module.exports = { fails, shellEnv, succeeds };
