// One job, from BullMQ to a thread and from there to its caller or its parent.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { GinvError } from '../../../core/errors';
import { getLimits } from '../../../core/limits';
import { watchSignal } from '../../../core/signal';
import { CALLS, isCallName } from '../../jobs/calls';
import type { Encoded } from '../frame';
import { Mailbox } from '../mailbox';
import {
  checkVersion,
  errorIn,
  errorMessage,
  type Message,
  type Payload,
  senderOf,
} from '../protocol';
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
  readonly lockDuration: number;
  /** Aborts when the jobs that run must go back to the queue. */
  readonly leaving: AbortSignal;
  onError(error: GinvError): void;
}

/** How often a running job asks whether it is still wanted. */
const POLL_MILLISECONDS = 250;
/** The same for one that would leave a file behind. */
const WRITING_POLL_MILLISECONDS = 10;

/** What it returns, BullMQ hands to the job's parent. Bad input is never tried again. */
export async function processJob(job: Job<Payload>, place: Workplace): Promise<string | undefined> {
  // BullMQ renews locks by the job's id, so a run that has lost its lock would, as it ends, stop the
  // renewal for the retry that this same worker has begun.
  const renew = (): void =>
    void job.extendLock(job.token as string, place.lockDuration).catch(() => {});
  const renewal = setInterval(renew, place.lockDuration / 4).unref();
  return run(job, place).finally(() => clearInterval(renewal));
}

async function run(job: Job<Payload>, place: Workplace): Promise<string | undefined> {
  const { UnrecoverableError, WaitingError } = loadPeers().bullmq;
  const failure = ({ code = 'ERR_NATIVE', message }: GinvError): Error => {
    place.onError(new GinvError(code, `job ${job.name}: ${message}`));
    return new UnrecoverableError(`${message} [${code}]`);
  };
  const sender = senderOf(job.data);
  if (!sender) throw failure(new GinvError('ERR_PARSE', 'it is not a job of ginv'));
  const mailbox = new Mailbox(place.redis, place, sender.client);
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
    return (await mailbox.isOpen(sender.ticket)) ? (answer.body as string) : undefined;
  }
  await mailbox.post(sender.ticket, answer).catch(async (reason) => {
    const refusal = redisError(place.server, reason);
    refusal.message = `an answer of ${Buffer.byteLength(answer.body)} bytes was not taken by ${refusal.message}`;
    await insist(() => mailbox.post(sender.ticket, errorMessage(refusal)));
    throw failure(refusal);
  });
  if (answer.kind === 'error') throw failure(errorIn(answer) as GinvError);
  return undefined;
}

/** A full Redis takes nothing until it has freed the command that it refused. */
async function insist(send: () => Promise<void>): Promise<void> {
  for (let pause = 10; pause < 2000; pause *= 2) {
    try {
      return await send();
    } catch {
      await sleep(pause);
    }
  }
}

/** Undefined if the job was cancelled, or the worker is leaving. */
function answerOf(
  job: Job<Payload>,
  task: Encoded,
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
  const writes = isCallName(job.name) && CALLS[job.name].file === 'write';
  const poll = setInterval(
    () => ifConnected(async () => (await mailbox.isOpen(ticket)) || controller.abort()),
    writes ? WRITING_POLL_MILLISECONDS : POLL_MILLISECONDS,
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
  task: Encoded,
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
  const mayFrame = job.data.readsFrames === true && !job.parent;
  return threads.run(
    { task, mayFrame, parts, access, maxBytes, limits: getLimits() },
    signal,
    report,
  );
}
