// One numbl session, with ginv's functions in it.
import { readdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { GinvError } from '../../core/errors';
import { redirectWarnings } from '../../matlab/warnings';
import { FUNCTIONS, NUMERIC } from '../builtins';
import { type Builtin, type Builtins, Context, type Streams } from '../context';
import { AMENDED, show } from './amended';
import { Disk } from './disk';
import { asSyntaxError, scriptError, syntaxErrorBehind } from './errors';
import { numbl, wrongNumbl } from './load';
import { mend } from './runtime';
import { amend, refuseSurplus } from './syntax';
import type { Execution, Returned, Runtime, RuntimeError, SourceFile, Value } from './types';

/** The compiler does not copy these, so they stay in lib/. */
const LIBRARY = join(__dirname, '../../../lib/scripts/m');

const BUILTINS: Builtins = { ...FUNCTIONS, ...AMENDED };

/** Such a file gives numbl a new name. It sees the host's `gpu`, which here leads back to ginv. */
const STUBS: SourceFile[] = Object.keys(BUILTINS).map((name) => ({
  name: `${name}.numbl.js`,
  source: `register(gpu('${name}'))`,
}));

export class Engine {
  private readonly session = new numbl.SessionState();
  private readonly disk = new Disk(() => this.context.runtime.searchPaths);
  private readonly context: Context = new Context(this.disk);
  private readonly searchPath: string[];
  private readonly options: object;
  private readonly skipped: SourceFile[] = [];
  /** Runs work inside a runtime that is kept, with its parsed code. */
  private reenter: ((work: () => void) => void) | undefined;

  /** Setting `stop` to 1 ends what is running. */
  constructor(folders: readonly string[], stop?: Int32Array) {
    const { context, session } = this;
    const library = readdirSync(LIBRARY).map((topic) => join(LIBRARY, topic));
    this.searchPath = [...folders, ...library];
    for (const folder of this.searchPath) this.disk.scan(folder);

    const gpu = (name: string) => (args: Value[], nargout: number) =>
      this.invoke(BUILTINS[name], args, nargout);
    const host = numbl.createHost({ ...this.disk.adapters(), gpu });
    host.numeric.register({ name: 'ginv', priority: 200, entries: NUMERIC });
    this.options = {
      ...{ host, session, displayResults: true, cancelSAB: stop?.buffer },
      // Its compiler can give NaN for a number minus a row times a column.
      optimization: '0',
      onOutput: (text: string) => context.printForNumbl(text),
      onInput: (prompt: string) => context.ask(prompt),
    };
  }

  /** Runs a script in a workspace that holds only `variables`, and gives the workspace to `use`. */
  run<Result>(
    file: SourceFile,
    variables: Record<string, Value>,
    streams: Streams,
    use: (workspace: [string, Value][]) => Result,
  ): Result {
    const { baseEnv } = this.session;
    const options = { initialVariableValues: variables };
    try {
      this.guarded(streams, file.name, () => this.execute(file, options));
      const names = baseEnv.localNames().filter((name) => !name.startsWith('$'));
      return use(names.map((name) => [name, baseEnv.get(name) as Value]));
    } finally {
      baseEnv.clearVariables();
    }
  }

  /** Calls a function, and gives its outputs to `use` while numbl still holds them. */
  call(
    name: string,
    args: Value[],
    nargout: number,
    streams: Streams,
    use: (all: Returned) => void,
  ): void {
    this.guarded(streams, '', () => {
      (this.reenter ??= this.keepRuntime())(() => {
        const { runtime } = this.context;
        runtime.withScope(() => use(runtime.dispatch(name, nargout, args)));
      });
    });
  }

  /** numbl keeps a runtime only for the callbacks of a web page, so a call comes as one of them. */
  private keepRuntime(): (work: () => void) => void {
    const callback = numbl.RTV.func('ginv', 'user');
    const page = this.execute({ name: '', source: '' }, {}, (runtime) =>
      runtime.uihtmlCallbacks.set('ginv', { DataChanged: callback }),
    ).uihtmlSession;
    if (!page) throw wrongNumbl('has changed its hooks');
    const { runtime } = this.context;
    return (work) => {
      this.context.runtime = this.session.baseEnv.rt = Object.assign(runtime, { $line: 0 });
      Object.assign(callback, { jsFn: work });
      page.dispatchEvent('ginv', 'DataChanged', { data: 0 });
    };
  }

  private execute(file: SourceFile, options: object, onStart?: (rt: Runtime) => void): Execution {
    const { session } = this;
    const { warn } = console;
    let hasStarted = false;
    // No hook runs between parsing and the first statement. But numbl tells the session of the new
    // runtime, and the last thing that it sets there is `onCwdChange`.
    session.syncPersistents = (): void => {
      Reflect.deleteProperty(session, 'syncPersistents');
      const runtime = session.baseEnv.rt;
      Object.defineProperty(runtime, 'onCwdChange', {
        set: (value) => {
          Object.defineProperty(runtime, 'onCwdChange', { value });
          [console.warn, hasStarted] = [warn, true];
          this.adopt(runtime);
          onStart?.(runtime);
        },
      });
    };
    // It reports each file that it cannot parse, needed or not.
    console.warn = (): void => {};
    try {
      const all = { ...this.options, ...options, implicitCwdPath: null };
      const result = numbl.executeCode(file.source, all, STUBS, file.name, this.searchPath);
      if (!hasStarted) throw wrongNumbl('has changed its hooks');
      return result;
    } catch (error) {
      throw (error as Error).name === 'SyntaxError'
        ? asSyntaxError(error as Error, file.name)
        : error;
    } finally {
      console.warn = warn;
    }
  }

  private adopt(runtime: Runtime): void {
    this.context.runtime = runtime;
    runtime.displayAssign = (name, value) => show(name, value, this.context);
    runtime.displayResult = (value) => show('ans', value, this.context);
    mend(runtime);
    const trees = runtime.codeSite().code.fileASTCache;
    for (const [name, tree] of trees) {
      amend(tree);
      if (name.startsWith(LIBRARY)) refuseSurplus(tree);
    }
    trees.set = (name, tree) => (amend(tree), Map.prototype.set.call(trees, name, tree));
    const files = this.searchPath.flatMap((folder) => this.disk.scan(folder));
    this.skipped.splice(0, Infinity, ...files.filter(({ name }) => !trees.has(name)));
  }

  private invoke(builtin: Builtin, args: Value[], nargout: number): Returned {
    try {
      return builtin(args, nargout, this.context);
    } catch (error) {
      if (!(error instanceof GinvError)) throw error;
      const message = error.message.replace(
        /\[(\d+)\]\[(\d+)\]/,
        (_, i, j) => `(${+i + 1}, ${+j + 1})`,
      );
      throw new numbl.RuntimeError(message, null, { identifier: `ginv:${error.code}` });
    }
  }

  private guarded(streams: Streams, main: string, work: () => void): void {
    const { context } = this;
    try {
      context.using(streams, () => redirectWarnings((id, text) => context.warn(id, text), work));
    } catch (error) {
      if (error instanceof GinvError || context.isThrownByCaller(error)) throw error;
      const cause = syntaxErrorBehind(error as Error, this.skipped) ?? (error as RuntimeError);
      const { $file: file, $line: line } = context.runtime ?? {};
      const isOwn = (name: string): boolean =>
        name === main || (isAbsolute(name) && !name.startsWith(LIBRARY));
      throw scriptError(cause, { file, line }, isOwn);
    }
  }
}
