/* eslint-disable @typescript-eslint/no-require-imports -- only the side that runs a call loads it */
// The calls that can run elsewhere, in a pool's thread or on another machine.

type Library = typeof import('../../index');
type Run = (...args: unknown[]) => unknown;

/** The methods of an object that stays where it was made. */
export interface Resident {
  readonly methods: readonly string[];
  /** Methods that change the object and return it. */
  readonly changes?: readonly string[];
  /** For each method with options of its own, how many arguments come before them. */
  readonly optionsAt?: Readonly<Record<string, number>>;
  /** Getters that are too large to send unasked. */
  readonly getters?: readonly string[];
  /** Getters that are sent along with the object's own data. */
  readonly fields?: readonly string[];
}

export interface Call {
  /** The names of the arguments that come before the options. */
  readonly operands: readonly string[];
  readonly hasNoOptions?: true;
  readonly resident?: Resident;
  /** For a result with methods: `find` gives it as plain data, and `finish` adds them. */
  readonly parts?: () => { readonly find: unknown; readonly finish: unknown };
  /** The first argument is the path of a file. */
  readonly file?: 'read' | 'write';
}

const solver: Call = { operands: ['A', 'b'] };
const preconditioner: Call = { operands: ['A'], resident: { methods: ['apply'] } };
const reader: Call = { operands: ['path'], file: 'read' };

const calls = {
  pinv: { operands: ['A'] },
  lstsq: solver,
  pinvStack: { operands: ['stack'] },
  lstsqStack: { operands: ['stack', 'b'] },
  penrose: { operands: ['A', 'H'], hasNoOptions: true },
  multiply: { operands: ['A', 'B'], hasNoOptions: true },
  transpose: { operands: ['A'], hasNoOptions: true },
  adjoint: { operands: ['A'], hasNoOptions: true },
  factorize: { operands: ['A'], resident: { methods: ['solve', 'nullSpace', 'pinv'] } },
  minNormInverse: { operands: ['A'] },
  sparseInverse: {
    operands: ['A'],
    parts() {
      const module =
        require('../../inverses/sparse/sparse-inverse') as typeof import('../../inverses/sparse/sparse-inverse');
      return { find: module.findSparseInverse, finish: module.toSparseInverse };
    },
  },
  regularizedPinv: {
    operands: ['A'],
    parts() {
      const module =
        require('../../inverses/regularized/regularized-pinv') as typeof import('../../inverses/regularized/regularized-pinv');
      return { find: module.findRegularizedPinv, finish: module.toRegularizedPinv };
    },
  },
  fit: {
    operands: ['data'],
    parts() {
      const module = require('../../fit/fit') as typeof import('../../fit/fit');
      return { find: module.findFit, finish: module.toFit };
    },
  },
  updatablePinv: {
    operands: ['A'],
    resident: {
      methods: [],
      changes: ['addRankOne', 'addColumn', 'removeColumn', 'addRow', 'removeRow'],
      getters: ['matrix', 'pinv'],
      fields: ['rows', 'cols', 'rank', 'recomputations'],
    },
  },
  lstsqAccumulator: {
    operands: ['state'],
    hasNoOptions: true,
    resident: {
      methods: ['solve', 'save'],
      optionsAt: { solve: 0, add: 2 },
      changes: ['add', 'merge'],
      fields: ['rows', 'cols'],
    },
  },
  greville: preconditioner,
  minimalResidual: preconditioner,
  innerSor: preconditioner,
  diagonalScaling: { ...preconditioner, hasNoOptions: true },
  baGmres: solver,
  abGmres: solver,
  cgls: solver,
  lsqr: solver,
  lsmr: solver,
  minres: solver,
  constrainedLstsq: solver,
  polyfit: {
    operands: ['x', 'y', 'degree'],
    parts() {
      const module = require('../../fit/polyfit') as typeof import('../../fit/polyfit');
      return { find: module.findPolynomial, finish: module.toPolynomialFit };
    },
  },
  solveLp: { operands: ['problem'] },
  readMatrix: reader,
  readProblem: reader,
  readTable: reader,
  readColumns: reader,
  readMps: reader,
  writeMatrix: { operands: ['path', 'M'], file: 'write' },
} as const satisfies { readonly [Name in keyof Library]?: Call };

export type CallName = keyof typeof calls;

export const CALLS: Readonly<Record<CallName, Call>> = calls;

export function isCallName(name: unknown): name is CallName {
  return typeof name === 'string' && Object.hasOwn(CALLS, name);
}

/** Does a call's work. Unless it makes a resident, the result is plain data. */
export function runCall(name: CallName, args: unknown[]): unknown {
  const run = CALLS[name].parts?.().find ?? (require('../../index') as Library)[name];
  return (run as Run)(...args);
}

/** What the caller gets for the data that `runCall` gave. */
export function finishCall(name: CallName, data: unknown): unknown {
  const finish = CALLS[name].parts?.().finish as Run | undefined;
  return finish ? finish(data) : data;
}

/** What a caller sees of a resident without asking: all that is not a function or holds one. */
export function fieldsOf(object: object, { fields = [] }: Resident): Record<string, unknown> {
  const isCode = (value: unknown): boolean =>
    typeof value === 'function' || typeof (value as { apply?: unknown })?.apply === 'function';
  const entries = [...Object.keys(object), ...fields].map((name) => [
    name,
    Reflect.get(object, name),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => !isCode(value)));
}
