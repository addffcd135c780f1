// `npm run check:release` uses the tarball in release/ on this machine and, on Linux, in bare roots.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const { basename, dirname, join } = require('node:path');
const { name, version } = require('../../package.json');
const { SetupError, main, root } = require('../commands');
const { environment } = require('../release/conda');
const { remedy } = require('../remedy');
const { BareRoot } = require('./bare-root');
const { runChecks } = require('./checks');
const { withoutLibraries } = require('./machines');
const { fails, succeeds } = require('./processes');
const { Project } = require('./project');

/** Each Node runs on the oldest glibc that conda-forge builds it for. */
const SYSTEMS = [
  { node: 20, glibc: '2.17' },
  { node: 24, glibc: '2.28' },
  { node: 26, glibc: '2.28' },
];

const tarball = join(root, 'release', `${name}-${version}.tgz`);
const service = join(root, 'examples/service');

async function checkHere(scratch, check) {
  const project = new Project(join(scratch, 'here'));
  const env = withoutLibraries(scratch);
  const cwd = project.folder;
  const prebuilt = join(cwd, 'node_modules/ginv/prebuilds', `${process.platform}-${process.arch}`);
  await check('its install script builds nothing', () => project.install(tarball, env));
  await project.use(check);
  await check('doctor names the prebuilt addon', async () => {
    const report = await succeeds(['npx', '--no', 'ginv', 'doctor'], { cwd });
    assert(report.includes(`prebuilt: ${prebuilt}`), report);
  });
  if (process.platform === 'linux') {
    await check('shares nothing with another BLAS', () => checkBindings(project, prebuilt));
  }
  await check('where the addon does not load, the script turns to the source', async () => {
    fs.writeFileSync(join(prebuilt, 'ginv.node'), 'not a library');
    const output = await fails(['npm', 'run', 'install', '--prefix=node_modules/ginv'], {
      cwd,
      env,
    });
    assert(output.includes(remedy(['libraries'])), output);
  });
}

/** Preloaded libraries win every symbol that they define. The loader logs where each one went. */
async function checkBindings({ folder: cwd }, prebuilt) {
  const other = environment('other-blas', ['libblas=*=*openblas', 'libspqr', 'libumfpack']);
  const preloaded = ['libblas.so.3', 'libspqr.so', 'libumfpack.so'];
  const env = {
    LD_PRELOAD: preloaded.map((library) => join(other, 'lib', library)).join(':'),
    LD_BIND_NOW: '1',
    LD_DEBUG: 'bindings',
  };
  const log = await succeeds([process.execPath, '-e', "require('ginv')"], { cwd, env });
  const isOurs = (file) => dirname(file) === prebuilt;
  const isOthers = (file) => file.startsWith(other) && !/^lib(gcc_s|stdc)/.test(basename(file));
  const bindings = [...log.matchAll(/binding file (.+?) \[0\] to (.+?) \[0\]: .*/g)];
  for (const isInside of [isOurs, isOthers]) {
    assert(bindings.some(([line, , to]) => line.includes('dgemm_') && isInside(to)));
  }
  const crossing = bindings.filter(([, ...files]) => files.some(isOurs) && files.some(isOthers));
  assert.deepEqual(crossing.map(([line]) => line).slice(0, 10), []);
  await succeeds([process.execPath, 'calls.mjs'], { cwd, env: { LD_PRELOAD: env.LD_PRELOAD } });
}

/** What the example's Dockerfile runs. Without a container engine, its commands are replayed. */
function dockerfile() {
  const text = fs.readFileSync(join(service, 'Dockerfile'), 'utf8');
  const instruction = (word) => RegExp(`^${word} (.*)`, 'm').exec(text)[1];
  return {
    install: JSON.parse(instruction('RUN')),
    start: JSON.parse(instruction('CMD')),
    env: Object.fromEntries([instruction('ENV').split('=')]),
  };
}

async function checkInBareRoot(system, scratch, check) {
  const folder = join(scratch, `root-${system.node}`);
  const bare = await check('set up', () => new BareRoot(folder, system));
  const app = new Project(join(folder, 'app')).folder;
  const { install, start, env } = dockerfile();
  const serve = (cwd) => bare.run(['node', '/app/service.mjs', ...start], cwd, env);
  fs.rmSync(join(app, 'package.json')); // The image has none.
  fs.copyFileSync(tarball, join(app, 'ginv.tgz'));
  fs.copyFileSync(join(service, 'server.js'), join(app, 'server.js'));
  await check('installs offline, without scripts', () => bare.run(install, '/app'));
  await check('loads no library from outside', () =>
    bare.run(['node', 'libraries.mjs', `${system.node}`, system.glibc], '/app'),
  );
  for (const program of ['entry-points.mjs', 'calls.mjs', 'command-line.mjs']) {
    await check(program, () => bare.run(['node', program], '/app'));
  }
  await check('the service', () => serve('/app'));
  await check('bundled by esbuild', async () => {
    const out = join(folder, 'bundled');
    await bundle(app, 'server.js', out, '--external:ginv');
    await bundle(
      app,
      'calls.mjs',
      out,
      '--external:ginv',
      '--format=esm',
      '--out-extension:.js=.mjs',
    );
    fs.cpSync(join(app, 'node_modules/ginv'), join(out, 'node_modules/ginv'), { recursive: true });
    await bare.run(['node', 'calls.mjs'], '/bundled');
    await serve('/bundled');
  });
}

/** As docs/servers.md has it. */
function bundle(cwd, program, out, ...flags) {
  const esbuild = join(root, 'node_modules/.bin/esbuild');
  return succeeds([esbuild, program, '--bundle', '--platform=node', `--outdir=${out}`, ...flags], {
    cwd,
  });
}

main(() => {
  if (!fs.existsSync(tarball)) throw new SetupError('there is no release; run `npm run release`');
  const inBareRoots = (process.platform === 'linux' ? SYSTEMS : []).map((system) => [
    `Node ${system.node} on glibc ${system.glibc}`,
    (scratch, check) => checkInBareRoot(system, scratch, check),
  ]);
  void runChecks({ 'this machine': checkHere, ...Object.fromEntries(inBareRoots) });
});
