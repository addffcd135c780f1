// One job, from BullMQ to a thread and from there to its caller or its parent.
import type { Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { GinvError } from '../../../core/errors';
import { getLimits } from '../../../core/limits';
import { watchSignal } from '../../../core/signal';
import { unpackError } from '../../jobs/wire';
import { Mailbox } from '../mailbox';
import { checkVersion, errorMessage, type Message, type Payload, senderOf } from '../protocol';
import { loadPeers, redisError } from '../redis';
import type { Settings } from '../settings';
import type { Access } from './data-folder';
import type { Threads } from './threads';

export interface Workplace extends Settings {
  /** Not BullMQ's, where a large task or result would hold up the renewal of locks. */
  readonly redis: Redis;
  readonly threads: Threads;
  readonly access: Access;
  readonly retries: number;
  /** Aborts when the jobs that run must go back to the queue. */
  readonly leaving: AbortSignal;
  onError(error: GinvError): void;
}

/** How often a running job asks whether it is still wanted. */
const POLL_MILLISECONDS = 250;

/** What it returns, BullMQ hands to the job's parent. Bad input is never tried again. */
export async function processJob(job: Job<Payload>, place: Workplace): Promise<string | undefined> {
  const { UnrecoverableError, WaitingError } = loadPeers().bullmq;
  const failure = ({ code = 'ERR_NATIVE', message }: GinvError): Error => {
    place.onError(new GinvError(code, `job ${job.name}: ${message}`));
    return new UnrecoverableError(`${message} [${code}]`);
  };
  const sender = senderOf(job.data);
  if (!sender) throw failure(new GinvError('ERR_PARSE', 'it is not a job of ginv'));
  const mailbox = new Mailbox(place.redis, place.queue, sender.client);
  const stored = await mailbox.taskOf(sender.ticket);
  if (stored === null) return undefined;

  const task = job.data.task ? JSON.stringify(job.data.task) : stored;
  const answer = await answerOf(job, task, mailbox, place);
  if (!answer && place.leaving.aborted) {
    await job.moveToWait(job.token);
    throw new WaitingError();
  }
  if (!answer) return undefined;
  if (job.parent && answer.kind === 'value') {
    // Asking waits for the reports too, which the root's answer must not overtake.
    return (await mailbox.isOpen(sender.ticket)) ? answer.body : undefined;
  }
  await mailbox.post(sender.ticket, answer).catch((reason) => {
    throw failure(redisError(place.server, reason));
  });
  if (answer.kind === 'error') throw failure(unpackError(JSON.parse(answer.body)) as GinvError);
  return undefined;
}

/** Undefined if the job was cancelled, or the worker is leaving. */
function answerOf(
  job: Job<Payload>,
  task: string,
  mailbox: Mailbox,
  place: Workplace,
): Promise<Message | undefined> {
  const { redis, leaving } = place;
  const { ticket } = job.data;
  if (leaving.aborted) return Promise.resolve(undefined);
  const controller = new AbortController();
  const { signal } = controller;
  // While Redis is away, these would only pile up.
  const ifConnected = (send: () => Promise<unknown>): void => {
    if (redis.status === 'ready') send().catch(() => {});
  };
  const poll = setInterval(
    () => ifConnected(async () => (await mailbox.isOpen(ticket)) || controller.abort()),
    POLL_MILLISECONDS,
  );
  return new Promise((resolve) => {
    const stopWatching = watchSignal(leaving, () => (controller.abort(), resolve(undefined)));
    void compute(job, task, place, signal, (report) =>
      ifConnected(() => mailbox.post(ticket, report)),
    )
      .catch(errorMessage)
      .then((answer) => {
        clearInterval(poll);
        stopWatching();
        resolve(signal.aborted ? undefined : answer);
      });
  });
}

async function compute(
  job: Job<Payload>,
  task: string,
  { threads, access, maxBytes, retries }: Workplace,
  signal: AbortSignal,
  report: (message: Message) => void,
): Promise<Message> {
  checkVersion(job.data);
  const deaths = job.stalledCounter;
  if (deaths > retries) {
    const times = deaths === 1 ? 'once' : `${deaths} times`;
    throw new GinvError('ERR_WORKER_DIED', `the worker of this job died ${times}`);
  }
  const parts = job.data.task ? Object.values(await job.getChildrenValues<string>()) : [];
  return threads.run({ task, parts, access, maxBytes, limits: getLimits() }, signal, report);
}
