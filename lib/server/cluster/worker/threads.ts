import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import type { CallbackCall } from '../../async/messages';
import { Thread } from '../../async/thread';
import { GinvError } from '../../../core/errors';
import { watchSignal } from '../../../core/signal';
import { encodeAsText } from '../encoding';
import { buffersOf } from '../frame';
import { CALLBACKS, type Message } from '../protocol';
import type { Assignment, Request } from './messages';

type JobThread = Thread<Request, Message>;

/** How long a cancelled job may take to stop before its thread is given up. */
const GRACE_MILLISECONDS = 1000;

const stopped = (): GinvError => new GinvError('ERR_CLOSED', 'the thread was stopped');

/** A thread for each job that runs. BullMQ limits how many those are. */
export class Threads {
  private readonly all = new Set<JobThread>();
  /** The one that finished last is taken first: it is the likeliest to have the object. */
  private idle: JobThread[] = [];

  /** After a cancellation too, it ends only when the thread has stopped computing. */
  async run(
    assignment: Assignment,
    signal: AbortSignal,
    report: (message: Message) => void,
  ): Promise<Message> {
    signal.throwIfAborted();
    const thread = this.idle.pop() ?? this.start();
    const { port1, port2 } = new MessageChannel();
    const pass = ([index, argument]: CallbackCall): void =>
      report({ kind: CALLBACKS[index], body: encodeAsText({ argument }, Infinity) });
    port1.on('message', pass);
    let grace: NodeJS.Timeout | undefined;
    const stopWatching = watchSignal(signal, () => {
      thread.interrupt();
      grace = setTimeout(() => void thread.terminate(stopped()), GRACE_MILLISECONDS);
    });
    try {
      const answer = await thread.run({ ...assignment, port: port2 }, [
        port2,
        ...buffersOf(assignment.task),
      ]);
      // The answer may have overtaken the last reports.
      for (let next; (next = receiveMessageOnPort(port1));) pass(next.message as CallbackCall);
      return answer;
    } finally {
      stopWatching();
      clearTimeout(grace);
      port1.close();
      if (thread.end) await thread.terminate(thread.end);
      else this.idle.push(thread);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.all].map((thread) => thread.terminate(stopped())));
  }

  private start(): JobThread {
    const onEnd = (): void => {
      this.all.delete(thread);
      this.idle = this.idle.filter((other) => other !== thread);
    };
    const thread: JobThread = new Thread(onEnd, 'cluster/worker/thread.js');
    this.all.add(thread);
    return thread;
  }
}
