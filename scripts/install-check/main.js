// `npm run check:install` installs the package as its users do, into empty projects outside the
// checkout, and uses it there. Compiling is the cost, so each source takes one of the two builders.
const assert = require('node:assert/strict');
const { existsSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { isOnPath, main, tool } = require('../commands');
const { remedy } = require('../remedy');
const { installNpmPackages } = require('../setup');
const { runChecks } = require('./checks');
const { countingBuilds, withoutCMake, withoutLibraries } = require('./machines');
const { fails, succeeds } = require('./processes');
const { Project } = require('./project');
const { gitUrl, tarball } = require('./sources');

async function checkTarball(scratch, check) {
  const file = await check('npm pack', () => tarball(scratch));
  const project = new Project(join(scratch, 'from-tarball'));
  await check('publint', () => succeeds([...tool('publint'), 'run', file, '--strict']));
  await check('Are the Types Wrong', () =>
    succeeds([...tool('@arethetypeswrong/cli', 'attw'), file]),
  );
  await check('without the libraries, the install names the command', async () => {
    const output = await fails(Project.installCommand(file), {
      cwd: project.folder,
      env: withoutLibraries(scratch),
    });
    for (const line of remedy(['libraries']).split('\n')) assert(output.includes(line), output);
  });
  await check('installs with node-gyp', async () => {
    await project.install(file, withoutCMake(scratch));
    assert(existsSync(join(project.build, 'config.gypi')), 'node-gyp did not build it');
  });
  await project.use(check);
  await check('types under node16', () => project.compile('node16'));
  await check('unbuilt, it says how to build', async () => {
    rmSync(project.build, { recursive: true });
    const output = await fails(['npx', '--no', 'ginv', 'solve', 'A.csv', 'b.csv'], {
      cwd: project.folder,
    });
    assert.match(output, /npm rebuild ginv[^]*npm approve-scripts ginv/);
  });
}

async function checkGitUrl(scratch, check) {
  const project = new Project(join(scratch, 'from-git'));
  await check('installs with CMake, building once', async () => {
    assert(isOnPath('cmake'), remedy(['cmake']));
    const { env, builds } = countingBuilds(scratch);
    await project.install(await gitUrl(scratch), env);
    assert(existsSync(join(project.build, 'CMakeCache.txt')), 'CMake did not build it');
    assert.equal(builds(), 1);
  });
  await project.use(check);
  await check('types under bundler', () => project.compile('bundler'));
}

main(() => {
  installNpmPackages();
  void runChecks({ tarball: checkTarball, 'git URL': checkGitUrl });
});
