// A user's project: the programs of consumer/, and no dependency but ginv.
const assert = require('node:assert/strict');
const { copyFileSync, cpSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { root, tool } = require('../commands');
const { succeeds } = require('./processes');

const MOST_PACKAGES = 30;

/** Between them: CommonJS and ES modules, with Node's types and without. */
const TYPESCRIPT = {
  node16: {
    files: ['types.cts', 'types.mts', 'scalar-types.mts'],
    compilerOptions: {
      module: 'node16',
      lib: ['es2022'],
      types: ['node'],
      typeRoots: [join(root, 'node_modules/@types')],
    },
  },
  bundler: {
    files: ['types.mts'],
    compilerOptions: { module: 'esnext', lib: ['es2022', 'dom'], types: [] },
  },
};

class Project {
  static installCommand(source) {
    return ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source];
  }

  constructor(folder) {
    this.folder = folder;
    this.build = join(folder, 'node_modules/ginv/build');
    cpSync(join(__dirname, 'consumer'), folder, { recursive: true });
    copyFileSync(join(folder, 'types.mts'), join(folder, 'types.cts'));
    writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  }

  /** Approves the install script as the docs say to. Under an npm that asks, nothing else may need it. */
  install(source, env) {
    const manifest = { private: true, allowScripts: { [source]: true } };
    writeFileSync(join(this.folder, 'package.json'), JSON.stringify(manifest));
    return succeeds(Project.installCommand(source), {
      cwd: this.folder,
      env: { ...env, npm_config_strict_allow_scripts: 'true' },
    });
  }

  /** Checks what every install must give. */
  async use(check) {
    const run = (program) => succeeds([process.execPath, program], { cwd: this.folder });
    await check(`at most ${MOST_PACKAGES} packages`, () => {
      const lock = JSON.parse(readFileSync(join(this.folder, 'package-lock.json'), 'utf8'));
      const paths = Object.keys(lock.packages).filter(Boolean);
      assert(paths.length <= MOST_PACKAGES, paths.join('\n'));
    });
    await check('require and import', () => run('entry-points.mjs'));
    await check('a call through each entry point', () => run('calls.mjs'));
    await check('npx ginv', () => run('command-line.mjs'));
  }

  compile(moduleResolution) {
    const { files, compilerOptions } = TYPESCRIPT[moduleResolution];
    const strict = { target: 'es2022', strict: true, skipLibCheck: false, noEmit: true };
    const config = { files, compilerOptions: { ...compilerOptions, ...strict, moduleResolution } };
    writeFileSync(join(this.folder, 'tsconfig.json'), JSON.stringify(config));
    return succeeds(tool('typescript', 'tsc'), { cwd: this.folder });
  }
}

module.exports = { Project };
