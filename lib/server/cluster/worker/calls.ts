// A job that is one of the library's calls, or a member of an object that one of them made.
import { describe, misuse } from '../../../core/errors';
import { CALLS, fieldsOf, isCallName, runCall } from '../../jobs/calls';
import { decode } from '../encoding';
import { CALLBACKS, type CallTask } from '../protocol';
import { locate } from './data-folder';
import { keep, type Kept, obtain, take, useMember } from './kept';
import type { Surroundings } from './messages';

/** The result or, of an object that was made or changed, its fields and any saved state. */
export function runCallTask(task: CallTask, surroundings: Surroundings): Record<string, unknown> {
  const { kind, name, key } = task;
  const objects = task.objects.map(obtain);
  const args = decode(task.args, (id) =>
    id < 0 ? surroundings[CALLBACKS[-1 - id]] : objects[id]?.object,
  );

  if (kind === 'member' && objects.length > 0) {
    const [owner] = objects;
    const { methods, getters = [], changes = [] } = owner.form;
    const result = useMember(owner, [...methods, ...getters, ...changes], name, args);
    if (!changes.includes(name)) return { result };
    take(task.objects[0].key);
    return describeKept(keep(key, owner));
  }

  if (!isCallName(name)) {
    throw misuse('ERR_UNSUPPORTED', 'the job', 'a call of ginv', describe(name));
  }
  const { file, resident: form } = CALLS[name];
  if (file) args[0] = locate(surroundings.access, args[0], file).path;
  const result = runCall(name, args);
  return form ? describeKept(keep(key, { object: result as object, form })) : { result };
}

function describeKept({ object, form }: Kept): Record<string, unknown> {
  return { result: fieldsOf(object, form), state: (object as { save?(): unknown }).save?.() };
}
