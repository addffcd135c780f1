// The properties that every public call must have.
//
// An entry describes a call. `args(p)` makes valid arguments from a problem of the entry's `kind`,
// `check(result, p, args)` asserts that the result is right, `refuses` lists the codes that valid
// arguments may meet, `call` stands in for the export, and `shares` says that the result may use
// the arguments' storage. With `width: 2` the problem is complex.
import assert from 'node:assert';
import { writeFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { createContext, Script } from 'node:vm';
import fc from 'fast-check';
import { GinvError, setLimits } from '../../lib';
import { problemFrom, recipes } from './problems';
import { arraysIn, DAMAGE, fingerprint, held, JUNK, LAYOUTS, placesIn, STORAGES } from './storage';

const { GINV_PROPERTY_RUNS = 12, GINV_PROPERTY_SEED = 1, GINV_PROPERTY_TRACE } = process.env;
export const settings = { numRuns: Number(GINV_PROPERTY_RUNS), seed: Number(GINV_PROPERTY_SEED) };

export const cases = fc.record({
  recipe: recipes,
  layout: fc.constantFrom(...LAYOUTS),
  storage: fc.constantFrom(...STORAGES),
  damage: fc.constantFrom(...Object.keys(DAMAGE)),
  junk: fc.noBias(fc.nat(JUNK.length - 1)),
  place: fc.noBias(fc.nat(999)),
});

const nth = (list, k) => list[k % list.length];
const show = (value) =>
  inspect(value, { depth: 4, maxArrayLength: 12, breakLength: Infinity, compact: true });
const sandbox = createContext({});
const runWork = new Script('work()');

/** Stops a loop that would never end, which jest's own time limit cannot. */
function bounded(work) {
  sandbox.work = work;
  runWork.runInContext(sandbox, { timeout: 60_000 + 50 * settings.numRuns });
}

export function assertCoded(error, codes = undefined) {
  const isCoded = error instanceof GinvError && error.code !== 'ERR_NATIVE';
  if (!isCoded || (codes && !codes.includes(error.code))) throw error;
}

/** Calls `then` with the result, unless there is a proper refusal. */
function attempt(call, then = () => {}, codes = undefined) {
  try {
    then(call());
  } catch (error) {
    assertCoded(error, codes);
  }
}

/** Only at an extreme scale may a result be out of range. */
export const refusalsOf = (entry, p) => [
  ...(entry.refuses?.(p) ?? []),
  ...(Math.max(-p.eA, p.eb - p.eA) > 950 ? ['ERR_OVERFLOW'] : []),
];

export function spoil(args, { damage, junk, place }) {
  const arrays = arraysIn(args);
  if (place % 3 === 0 && arrays.length > 0) return DAMAGE[damage](nth(arrays, place / 3));
  const places = place % 3 === 1 ? placesIn(args) : [];
  const slots = Array.from({ length: args.length + 1 }, (_, k) => [args, k]);
  const [owner, key] = nth([...places, ...slots], Math.floor(place / 3));
  owner[key] = JUNK[junk]();
}

function methodsOf(result) {
  if (typeof result !== 'object' || result === null || Symbol.iterator in result) return [];
  const prototype = Object.getPrototypeOf(result);
  const inherited = Object.getPrototypeOf(prototype) ? Object.getOwnPropertyNames(prototype) : [];
  return [...Object.keys(result), ...inherited].filter(
    (name) =>
      !['constructor', 'offset', 'system'].includes(name) && typeof result[name] === 'function',
  );
}

/** Makes `meddle` run whenever the call runs a function of the caller's. False if there is none. */
function interpose(args, meddle) {
  const places = placesIn(args).filter(([owner, key]) => typeof owner[key] === 'function');
  for (const [owner, key] of places) {
    const original = owner[key];
    owner[key] = (...given) => (meddle(), original(...given));
  }
  return places.length > 0;
}

const LAWS = {
  'is right, leaves its input alone and keeps no hold on it'(call, entry, p, args, { damage }) {
    const before = fingerprint(args);
    const check = (result) => {
      assert(fingerprint(args) === before, 'the input was changed');
      if (!entry.shares) arraysIn(args).forEach(DAMAGE[damage]);
      entry.check(result, p, args);
    };
    attempt(() => call(...args), check, refusalsOf(entry, p));
  },

  'answers or refuses a spoiled argument'(call, entry, p, args, choices) {
    spoil(args, choices);
    const before = fingerprint(args);
    // Some outputs are computed only when they are read.
    attempt(
      () => call(...args),
      (result) => result?.rows !== undefined && result[0],
    );
    assert(fingerprint(args) === before, 'the input was changed');
  },

  'is right or refuses when a callback damages the input'(call, entry, p, args, { damage, place }) {
    let calls = 0;
    const meddle = () => calls++ === place % 3 && arraysIn(args).forEach(DAMAGE[damage]);
    if (!interpose(args, meddle)) return;
    attempt(
      () => call(...args),
      (result) => entry.check(result, p, args),
    );
  },

  'survives a getter that detaches the input'(call, entry, p, args, { place, junk }) {
    const [arrays, places] = [arraysIn(args), placesIn(args).filter(([owner]) => owner !== args)];
    if (places.length === 0) return;
    const [owner, key] = nth(places, place);
    const [value, fatalRead] = [owner[key], junk % 3];
    let reads = 0;
    const get = () => (reads++ === fatalRead && arrays.forEach(DAMAGE.detach), value);
    Object.defineProperty(owner, key, { get });
    try {
      call(...args);
    } catch (error) {
      // Once an array has passed its check, only the kernels' own checks stand behind it.
      const isBeforeChecks = fatalRead === 0 && (owner === args[0] || 'onProgress' in owner);
      if (isBeforeChecks && !('c' in owner)) assertCoded(error);
    }
  },

  'gives an object whose methods answer or refuse anything'(call, entry, p, args, choices) {
    attempt(
      () => call(...args),
      (result) => {
        const methods = methodsOf(result);
        // Over all of them twice, so that each also comes after `dispose` and after a refusal.
        [...methods, ...methods].forEach((name, k) => {
          const given = held(
            p.pick([p.b], [p.A, p.b], [p.b, new Float64Array(p.n).fill(1)], [0, 0, 1], []),
            'dense',
            'own',
          );
          spoil(given, {
            ...choices,
            place: choices.place + k,
            junk: (choices.junk + k) % JUNK.length,
          });
          attempt(() => result[name](...given));
        });
      },
    );
  },
};

function holds(law, name, call, entry) {
  let latest;
  const property = fc.property(cases, (choices) => {
    const p = problemFrom(choices.recipe, entry.kind, entry.width);
    const args = held(entry.args(p), choices.layout, choices.storage);
    latest = { name, law, choices, args };
    // A crash leaves no report, only this.
    if (GINV_PROPERTY_TRACE) writeFileSync(GINV_PROPERTY_TRACE, show(latest));
    LAWS[law](call, entry, p, args, choices);
  });
  // Each call gets cases of its own.
  const seed = [...name].reduce(
    (sum, letter) => (31 * sum + letter.charCodeAt(0)) | 0,
    settings.seed,
  );
  try {
    bounded(() => fc.assert(property, { ...settings, seed, endOnFailure: true }));
  } catch (error) {
    const cause = error.cause ?? error;
    throw new Error(`${cause.code} ${cause.message}\nwith ${show(latest)}\n${cause.stack}`);
  }
}

/** Tests each export against its entry, or entries, in `table`. */
export function testCalls(exports, table) {
  let limits;
  // So that an absurd size is refused on any machine, rather than tried on a large one.
  beforeAll(() => void (limits = setLimits({ memory: 2 ** 26 })));
  afterAll(() => void setLimits(limits));

  test('every export has an entry', () => {
    expect(Object.keys(table).sort()).toEqual(Object.keys(exports).sort());
  });

  describe.each(Object.keys(table))('%s', (name) => {
    test.each(Object.keys(LAWS))(
      '%s',
      (law) => {
        for (const entry of [table[name]].flat())
          holds(law, name, entry.call ?? exports[name], entry);
      },
      3_600_000,
    );
  });
}
