// Files that appear whole or not at all.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { withFileErrors } from './disk';
import type { Chunks } from '../write/writable';

/** For a thread whose work can be cancelled, and which can be ended before its `finally`. */
export interface DraftGuard {
  /** Told of a temporary file before it exists. */
  willCreate(path: string): void;
  /** Throws if the file is no longer wanted. */
  check(): void;
}

let guard: DraftGuard | undefined;

export function guardDrafts(given: DraftGuard): void {
  guard = given;
}

/** A file that is written beside its place, and then renamed. Always `close` it. */
export class Draft {
  private descriptor?: number;
  /** Missing for a pipe or a device, which must be written to, not replaced. */
  private renaming?: { readonly from: string; readonly to: string };

  /** Gives the descriptor to write to. */
  open(path: string): number {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return (this.descriptor = fs.openSync(path, 'w'));
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    const to = existing ? fs.realpathSync(path) : path;
    const from = join(dirname(to), `.ginv-${Math.random().toString(36).slice(2)}.tmp`);
    guard?.willCreate(from);
    this.descriptor = fs.openSync(from, 'wx');
    this.renaming = { from, to };
    if (existing) fs.fchmodSync(this.descriptor, existing.mode);
    return this.descriptor;
  }

  publish(): void {
    this.release();
    if (this.renaming) fs.renameSync(this.renaming.from, this.renaming.to);
  }

  /** Removes what was not published. */
  close(): void {
    if (this.renaming) fs.rmSync(this.renaming.from, { force: true });
    this.release();
  }

  private release(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

export function writeWhole(path: string, chunks: Chunks): void {
  withFileErrors('write', () => {
    const draft = new Draft();
    try {
      const descriptor = draft.open(path);
      for (const chunk of chunks) {
        fs.writeFileSync(descriptor, chunk);
        guard?.check();
      }
      draft.publish();
    } finally {
      draft.close();
    }
  });
}

/** Fails as writing would for a folder, or in a missing or read-only one, before work is wasted. */
export function checkWritable(path: string): void {
  withFileErrors('write', () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) fs.closeSync(fs.openSync(path, 'r+'));
    fs.accessSync(existing ? path : dirname(path), fs.constants.W_OK);
  });
}
