// The worker's side of scripts in a pool.
import type { Scripts } from '../../scripts/interface';
import { Engine } from '../../scripts/numbl/engine';
import { scriptsOn } from '../../scripts/scripts';
import type { ScriptOrder } from './messages';

/** A program that loads again and again must not fill the worker. */
const MOST_KEPT = 16;
const loaded = new Map<number, Scripts>();

export function runScriptJob(
  { id, folders, method }: ScriptOrder,
  args: unknown[],
  stop: Int32Array,
): unknown {
  const scripts = loaded.get(id) ?? scriptsOn(new Engine(folders, stop));
  loaded.delete(id);
  loaded.set(id, scripts);
  if (loaded.size > MOST_KEPT) loaded.delete([...loaded.keys()][0]);
  if (method === 'load') return undefined;
  const [text, values, options] = args as [string, unknown[], object];
  if (method === 'run') return scripts.run(text, values, options);
  return scripts.call(text, typeof values === 'object' ? Array.from(values) : values, options);
}
