import { existsSync } from 'node:fs';
import { readSystemFile } from './cpus';
import { packageFile } from './package-files';

export interface AddonFile {
  readonly kind: 'prebuilt' | 'source' | 'custom';
  readonly path: string;
}

/** The addons to try, in order. One built from source was asked for, so it comes first. */
export function* addonFiles(): Generator<AddonFile> {
  // Another build, by its absolute path: `npm run test:sanitize` names its own.
  if (process.env.GINV_ADDON) return yield { kind: 'custom', path: process.env.GINV_ADDON };
  const source = packageFile('build/Release/ginv.node');
  if (existsSync(source)) yield { kind: 'source', path: source };
  const prebuilt = packageFile(`prebuilds/${process.platform}-${process.arch}/ginv.node`);
  if (existsSync(prebuilt) && !runsOnMusl()) yield { kind: 'prebuilt', path: prebuilt };
}

/** With a layer of compatibility, as on Alpine, an addon for glibc may load and crash later. */
function runsOnMusl(): boolean {
  return readSystemFile('/', 'proc/self/maps').includes('/ld-musl-');
}
