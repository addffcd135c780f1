// What ginv's built-in functions see of the script that calls them.
import { GinvError } from '../core/errors';
import type { Disk } from './numbl/disk';
import { numbl } from './numbl/load';
import type { Returned, Runtime, Value, Variables } from './numbl/types';
import { DEFAULT_FORMAT, type Format } from './print/numbers';

export type Builtin = (args: Value[], nargout: number, context: Context) => Returned;
export type Builtins = Readonly<Record<string, Builtin>>;

export interface Streams {
  readonly onOutput: (text: string) => void;
  readonly onErrorOutput: (text: string) => void;
  /** A line for `input`, or nothing at the end. */
  readonly readLine?: () => string | undefined;
}

const WARNING = 'Warning: ';

export class Context {
  runtime!: Runtime;
  format: Format = DEFAULT_FORMAT;
  lastWarning: [message: string, id: string] = ['', ''];
  readonly warningsAsErrors = new Set<string>();
  private readonly notes = new Set<string>();
  private streams!: Streams;
  /** Why the script was stopped in a way that it cannot catch. */
  private halt: { readonly error?: unknown } | undefined;

  constructor(readonly disk: Disk) {}

  /** The workspace of the calling function. */
  get variables(): Variables {
    return this.runtime.codeSite().env;
  }

  /** Runs `work` with its output going to `streams`. */
  using(streams: Streams, work: () => void): void {
    const outer = this.streams;
    Object.assign(this, { streams, halt: undefined });
    try {
      work();
    } catch (error) {
      if (!this.halt) throw error;
      if ('error' in this.halt) throw this.halt.error;
    } finally {
      this.streams = outer;
    }
  }

  isThrownByCaller(error: unknown): boolean {
    return this.halt !== undefined && this.halt.error === error;
  }

  /** Ends the script, past any `try`: with an error, or else as if it had finished. */
  stop(halt: { readonly error?: unknown }): void {
    const { runtime } = this;
    const { cancelFlag } = runtime;
    [this.halt, runtime.cancelFlag] = [halt, Int32Array.of(1)];
    try {
      runtime.checkCancel();
    } finally {
      runtime.cancelFlag = cancelFlag;
    }
  }

  print(text: string, stream: 'onOutput' | 'onErrorOutput' = 'onOutput'): void {
    try {
      if (text !== '') this.streams[stream](text);
    } catch (error) {
      this.stop({ error });
    }
  }

  /** numbl keeps all that it prints, and prints its warnings among the rest. */
  printForNumbl(text: string): void {
    this.runtime.outputLines.length = 0;
    if (text.startsWith(WARNING)) this.warn('', text.slice(WARNING.length).trimEnd());
    else this.print(text);
  }

  warn(id: string, message: string): void {
    if (this.warningsAsErrors.has(id))
      throw new numbl.RuntimeError(message, null, { identifier: id });
    this.lastWarning = [message, id];
    const off = this.runtime.warningsOff;
    if (!off.has('all') && !off.has(id)) this.print(`${WARNING}${message}\n`, 'onErrorOutput');
  }

  noteOnce(note: string): void {
    if (!this.notes.has(note)) this.print(`Note: ${note}\n`, 'onErrorOutput');
    this.notes.add(note);
  }

  /** What `work` prints, in place of printing it. */
  captured(work: () => void): string {
    const { streams } = this;
    let text = '';
    const collect = (more: string): void => void (text += more);
    this.streams = { ...streams, onOutput: collect, onErrorOutput: collect };
    try {
      work();
    } finally {
      this.streams = streams;
    }
    return text;
  }

  ask(prompt: string): string {
    this.print(prompt);
    const line = this.streams.readLine?.();
    if (line === undefined) throw new GinvError('ERR_FILE', 'input: there is nothing to read');
    return line;
  }

  /** numbl's own function of this name. */
  builtin(name: string, args: Value[], nargout: number): Returned {
    return this.runtime.callBuiltin(name, nargout, args);
  }
}
