// The entry of a worker's threads. All that takes time is done here, decoding included, so that
// the worker's event loop is free to renew the locks of its jobs.
import { Relay } from '../../async/relay';
import { serve, throwIfStopped } from '../../async/serve';
import { setLimits } from '../../../core/limits';
import { asPoolJob } from '../../../kernels/runtime/pool-job';
import { encode, encodeAsText, requireSize } from '../encoding';
import { buffersOf } from '../frame';
import {
  CALLBACKS,
  errorMessage,
  type Message,
  parseTask,
  type Recipe,
  sizeOf,
  type Task,
} from '../protocol';
import { runCallTask } from './calls';
import { withoutRoot } from './data-folder';
import { canObtain, forget, trim } from './kept';
import { mergeParts, solvePart } from './merge';
import type { Request, Surroundings } from './messages';
import { factorShard } from './shard';

serve((request: Request, stop) => {
  const answer = work(request, stop);
  return { answer, transfer: buffersOf(answer.body) };
});

function work(request: Request, stop: Int32Array): Message {
  const { parts, access, maxBytes, port } = request;
  let recipes: readonly Recipe[] = [];
  const isStopped = (): boolean => Atomics.load(stop, 0) !== 0;
  const checkStop = (): void => throwIfStopped(stop);
  const relay = new Relay(port, checkStop);
  const [onProgress, tell] = CALLBACKS.map((_, index) => relay.callback(index));
  const onNote = (note: string): void => tell(withoutRoot(access, note));
  try {
    const task = parseTask(request.task);
    requireSize('on this worker, the job', sizeOf(task), maxBytes);
    if ('objects' in task) recipes = task.objects;
    if (!recipes.every(canObtain)) return { kind: 'missing', body: '' };
    setLimits(request.limits);
    const values = asPoolJob(
      () => carryOut(task, parts, { access, onProgress, onNote }),
      checkStop,
    );
    return { kind: 'value', body: (request.mayFrame ? encode : encodeAsText)(values, maxBytes) };
  } catch (error) {
    // They may have been left in the middle of a method.
    if (isStopped()) for (const { key } of recipes) forget(key);
    if (error instanceof Error) error.message = withoutRoot(access, error.message);
    return errorMessage(error);
  } finally {
    relay.flush();
    trim();
  }
}

function carryOut(
  task: Task,
  parts: readonly string[],
  surroundings: Surroundings,
): Record<string, unknown> {
  if ('objects' in task) return runCallTask(task, surroundings);
  if (task.kind === 'shard') return { factor: factorShard(task, surroundings) };
  const factor = mergeParts(task, parts);
  return task.kind === 'merge' ? { factor } : { result: solvePart(task, factor) };
}
