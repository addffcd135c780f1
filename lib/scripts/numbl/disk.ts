// A script's view of the disk. It has a current folder of its own, and no way to the network.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { toSource } from '../dialect';
import { numbl } from './load';
import type { SourceFile } from './types';

/** The methods of numbl's adapter that are passed on, with how many paths each takes. */
const PATHS_TAKEN = {
  ...{ writeFile: 1, existsPath: 1, mkdir: 1, rmdir: 1, deleteFile: 1, listDir: 1 },
  ...{ fileattrib: 1, movefile: 2, copyfile: 2 },
};

export class Disk {
  private folder = process.cwd();
  private readonly sources = new Map<string, SourceFile[]>();
  private readonly environment = { ...process.env };

  /** `searchPath` gives the folders in which a file to be read is looked for next. */
  constructor(private readonly searchPath: () => readonly string[]) {}

  resolve(path: string): string {
    return resolve(this.folder, path.replace(/^~(?=\/|$)/, homedir()));
  }

  /** Where the file is, if it is anywhere, under its name or with one of `endings`. */
  find(path: string, ...endings: string[]): string {
    const places = [this.resolve(path), ...this.searchPath().map((at) => resolve(at, path))];
    return (
      places.find((place) => ['', ...endings].some((end) => existsSync(place + end))) ?? places[0]
    );
  }

  /** The .m files of a folder, and of its classes, packages and private folder. They are read once. */
  scan(folder: string): SourceFile[] {
    let files = this.sources.get(folder);
    if (files) return files;
    files = readdirSync(folder).flatMap((entry) => {
      const name = join(folder, entry);
      const isInner = /^([@+]|private$)/.test(entry);
      if (!isInner && !entry.endsWith('.m')) return [];
      try {
        const stats = statSync(name);
        if (isInner) return stats.isDirectory() ? this.scan(name) : [];
        return stats.isFile() ? [{ name, source: toSource(readFileSync(name)) }] : [];
      } catch {
        // What cannot be read may have nothing to do with the script. If it has, it is missed by name.
        return [];
      }
    });
    this.sources.set(folder, files);
    return files;
  }

  /** The `fileIO` and `system` of a numbl host. Without `webread` and `websave`, it fetches nothing. */
  adapters(): { fileIO: object; system: object } {
    const node = new numbl.NodeFileIOAdapter();
    const passed = Object.entries(PATHS_TAKEN).map(([method, count]) => [
      method,
      (...args: string[]) =>
        node[method](...args.map((arg, k) => (k < count ? this.resolve(arg) : arg))),
    ]);
    const fileIO = {
      ...Object.fromEntries(passed),
      readFile: (path: string) => {
        const bytes = readFileSync(this.find(path));
        return path.endsWith('.m') ? Buffer.from(toSource(bytes)) : bytes;
      },
      resolvePath: (path: string) => this.resolve(path),
      scanDirectory: (path: string) => (existsSync(path) ? this.scan(path) : []),
      tempdir: tmpdir,
    };
    const system = {
      cwd: () => this.folder,
      chdir: (path: string) => {
        if (!statSync(this.resolve(path)).isDirectory()) throw new Error(`${path} is no folder`);
        this.folder = this.resolve(path);
      },
      getEnv: (name: string) => this.environment[name],
      getAllEnv: () => this.environment,
      setEnv: (name: string, value: string) => void (this.environment[name] = value),
      platform: () => process.platform,
      arch: () => process.arch,
    };
    return { fileIO, system };
  }
}
