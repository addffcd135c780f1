import { describe, GinvError, misuse } from '../core/errors';
import { callback, checkOptions, type Rules, wholeFrom } from '../core/options';
import type { Streams } from './context';
import { normalized, toSource } from './dialect';
import { STANDARD_STREAMS, toFolders } from './input';
import type { CallOptions, OutputOptions, Scripts } from './interface';
import { Engine } from './numbl/engine';
import { loadNumbl } from './numbl/load';
import type { Value } from './numbl/types';
import { COPIED, fromScript, toScript } from './numbl/values';

const NAME = /^[a-z]\w*(\.[a-z]\w*)*$/i;
const outputRules: Rules<OutputOptions> = { onOutput: callback, onErrorOutput: callback };
const callRules: Rules<CallOptions> = { ...outputRules, outputs: wholeFrom(0) };

/**
 * Reads the .m files of `folders`, once, for calls from JavaScript. An earlier folder wins a name.
 * It needs the package numbl. A script is code, and has the rights of the process.
 */
export async function loadScripts(folders: string | readonly string[] = []): Promise<Scripts> {
  const paths = toFolders(folders);
  await loadNumbl();
  return scriptsOn(new Engine(paths));
}

/** `ginv run`. */
export async function runFile(
  name: string,
  bytes: Buffer,
  folders: string[],
  streams: Streams,
): Promise<void> {
  await loadNumbl();
  new Engine(folders).run({ name, source: toSource(bytes) }, {}, streams, () => {});
}

export function scriptsOn(engine: Engine): Scripts {
  function call(name: string, args: readonly unknown[] = [], options: CallOptions = {}): unknown {
    checkOptions(options, callRules);
    if (typeof name !== 'string' || !NAME.test(name)) {
      throw misuse('ERR_TYPE', 'name', 'the name of a function', describe(name));
    }
    if (!Array.isArray(args)) throw misuse('ERR_TYPE', 'args', 'an array', describe(args));
    const { outputs: count = 1 } = options;
    const values = Array.from(args, (arg, k) => toScript(arg, `args[${k}]`, COPIED));
    let outputs: unknown[] = [];
    engine.call(name, values, count, streamsOf(options), (returned) => {
      const given = [returned ?? []].flat().slice(0, count);
      if (given.length < count) throw new Error(`${name} has fewer than ${count} outputs`);
      outputs = given.map((value) => fromScript(value, COPIED));
    });
    return options.outputs === undefined ? outputs[0] : outputs;
  }

  function run(source: string, variables: object = {}, options: OutputOptions = {}): unknown {
    checkOptions(options, outputRules);
    if (typeof source !== 'string') throw misuse('ERR_TYPE', 'source', 'text', describe(source));
    if (typeof variables !== 'object' || variables === null || Array.isArray(variables)) {
      throw misuse('ERR_TYPE', 'variables', 'an object such as { A, b }', describe(variables));
    }
    const values = Object.entries(variables).map(([name, value]) => [
      name,
      toScript(value, name, COPIED),
    ]);
    const file = { name: 'source.m', source: normalized(source) };
    return engine.run(file, Object.fromEntries(values), streamsOf(options), (workspace) =>
      Object.fromEntries(workspace.flatMap(dataOnly)),
    );
  }

  return { call, run } as Scripts;
}

function streamsOf({ onOutput, onErrorOutput }: OutputOptions): Streams {
  return {
    onOutput: onOutput ?? STANDARD_STREAMS.onOutput,
    onErrorOutput: onErrorOutput ?? STANDARD_STREAMS.onErrorOutput,
  };
}

/** Handles and objects must not keep a program from the variables beside them. */
function dataOnly([name, value]: [string, Value]): [string, unknown][] {
  try {
    return [[name, fromScript(value, COPIED)]];
  } catch (error) {
    if (error instanceof GinvError && error.code === 'ERR_UNSUPPORTED') return [];
    throw error;
  }
}
