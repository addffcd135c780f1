// What a comparison file is given: ways to time ginv beside its peers and to weigh its memory.
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { InProcess } = require('./in-process');
const { peakMemory } = require('./memory');
const { Report } = require('./report');

/**
 * @typedef {object} Entry  One way to do the work.
 * @property {string} label
 * @property {{ name: string, start(scratch: string): Promise<Runner> }} peer  See ../peers.
 * @property {string | Function} call  In the peer's language, on the inputs by name.
 *
 * @typedef {object} Runner  A peer at work.
 * @property {string} about  Its version and BLAS.
 * @property {(inputs: object) => Promise<void>} load
 * @property {(call: string | Function, seconds: number) => Promise<number>} time  Repeats the call
 *   for at least this long, and gives the seconds per call once its threads have gone idle.
 * @property {() => Promise<unknown>} answer  The result of the last call.
 * @property {() => void} close
 */

const ginv = { name: 'ginv', start: async () => new InProcess() };

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

class Bench {
  report = new Report();
  hasMatched = false;
  #scratch = mkdtempSync(join(tmpdir(), 'ginv-bench-'));
  #runners = new Map();

  constructor({ filters, rounds, quick }) {
    Object.assign(this, { filters, rounds, quick });
  }

  /** Whether a row of this name holds every word of the filter. */
  wants(name) {
    const plain = (text) => text.toLowerCase().replaceAll('×', 'x');
    const isWanted = this.filters.every((word) => plain(name).includes(plain(word)));
    this.hasMatched ||= isWanted;
    return isWanted;
  }

  /** A dimension, shrunk under --quick. */
  size(full) {
    return this.quick && full >= 100 ? Math.round(full / 10) : full;
  }

  /**
   * Times `ours` and the `peers` turn by turn, and prints a row.
   *
   * @param {object} row
   * @param {string} row.name
   * @param {() => { inputs: object, check(answer: unknown): string | undefined }} row.prepare
   *   Inputs are matrices and Float64Arrays. `check` says what is wrong with an answer, if anything.
   * @param {(inputs: object) => unknown} row.ours
   * @param {Entry[]} row.peers
   * @param {number} [row.target]  The least ratio wanted.
   * @returns {Promise<number | undefined>} The fastest peer's time over ours, if both ran.
   */
  async compare({ name, prepare, ours, peers, target }) {
    if (!this.wants(name)) return undefined;
    const { inputs, check } = prepare();
    const entries = [];
    for (const entry of [{ label: 'ginv', peer: ginv, call: ours }, ...peers]) {
      const runner = await this.runner(entry.peer);
      entries.push({ ...entry, runner, times: [], failure: runner ? undefined : 'missing' });
    }
    const turnSeconds = this.quick ? 0.01 : 0.1;

    // An untimed turn warms caches and compilers, and gives the answer to check.
    await eachInTurn(entries, async (entry) => {
      await entry.runner.load(inputs);
      await entry.runner.time(entry.call, turnSeconds);
      entry.fault = check(await entry.runner.answer());
    });
    for (let round = 0; round < this.rounds; round++) {
      await eachInTurn(entries, async ({ runner, call, times }) => {
        times.push(await runner.time(call, turnSeconds));
      });
    }

    for (const entry of entries) entry.seconds = entry.failure ? undefined : median(entry.times);
    const [own, ...others] = entries;
    const peerTimes = others.flatMap(({ seconds }) => seconds ?? []);
    const ratio =
      own.seconds && peerTimes.length ? Math.min(...peerTimes) / own.seconds : undefined;
    this.report.timing(name, entries, ratio, this.quick ? undefined : target);
    return ratio;
  }

  /** Prints the geometric mean of those `ratios` that were measured. */
  summarize({ name, ratios, target }) {
    const known = ratios.filter((ratio) => ratio !== undefined);
    if (known.length === 0) return;
    const mean = Math.exp(known.reduce((sum, ratio) => sum + Math.log(ratio), 0) / known.length);
    const applies = !this.quick && known.length === ratios.length;
    const detail = `over ${known.length} of ${ratios.length}`;
    this.report.ratio(name, detail, mean, applies ? target : undefined);
  }

  /**
   * Runs a job in a process of its own, and prints its peak resident memory beside a limit.
   *
   * @param {object} row
   * @param {string} row.name
   * @param {[string, string, ...unknown[]]} row.job  A module, its export, and arguments for it.
   *   It returns `{ run(), check(answer) }`.
   * @param {number} row.limit  In bytes.
   * @param {boolean} [row.beyondInput]  Leaves out what the process held before `run`.
   */
  memory({ name, job, limit, beyondInput = false }) {
    if (!this.wants(name)) return;
    const { before, peak, fault } = peakMemory(job);
    this.report.memory(
      name,
      beyondInput ? peak - before : peak,
      this.quick ? undefined : limit,
      fault,
    );
  }

  close() {
    for (const runner of this.#runners.values()) runner?.close();
    rmSync(this.#scratch, { recursive: true });
  }

  /** Starts a peer when it is first needed. It then stays, so that no start-up is timed. */
  async runner(peer) {
    if (!this.#runners.has(peer)) {
      const runner = await peer.start(this.#scratch).catch((error) => {
        this.report.note(`${peer.name} is missing: ${error.message.split('\n')[0]}`);
      });
      if (runner?.about) this.report.note(`${peer.name}: ${runner.about}`);
      this.#runners.set(peer, runner);
    }
    return this.#runners.get(peer);
  }
}

/** An entry that fails drops out, and the others go on. */
async function eachInTurn(entries, turn) {
  for (const entry of entries.filter(({ failure }) => !failure)) {
    await turn(entry).catch((error) => (entry.failure = `failed (${error.message})`));
  }
}

module.exports = { Bench, median };
