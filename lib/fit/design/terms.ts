// The terms that a caller sees, and how their coefficients follow from those used inside.
//
//     summary     an indicator for every level, and shifted and scaled numbers
//        │ contrastsOf
//     basis       the first level of each category is left out
//        │ termsOf
//     terms       in the table's own units
import { GinvError } from '../../core/errors';
import { exponentOf } from '../../core/floating-point';
import { requireMemory } from '../../core/memory';
import type { CompressedColumns } from '../../core/sparse-matrix';
import { parseDecimal } from '../../io/text/decimal';
import { type Cell, Cells } from './cells';
import type { Layout } from './encoder';
import {
  divisorsOf,
  type Effect,
  factorsOf,
  hasConstant,
  keyOf,
  type Model,
  numbersOf,
  powersOf,
} from './model';
import { type Entries, fromEntries } from './sparse';

export interface Basis extends Layout {
  /** For each category, the codes of the levels that were met, the base first. Otherwise empty. */
  readonly levels: readonly (readonly number[])[];
}

export interface Terms {
  readonly names: string[];
  /** Which column of the design each term is. */
  readonly cells: Cell[];
  /** Column k gives term k from the basis's coefficients, those of D before those of Z. */
  readonly C: CompressedColumns;
  /** The power of two that then takes each term to the table's units, where it may be out of range. */
  readonly exponents: number[];
  /** The terms whose columns add up to the constant. */
  readonly constant: number[];
}

const INTERCEPT = 'intercept';
/** About what the names, results and lists of one term take. */
const TERM_BYTES = 2000;
const MOST_TERMS = 2 ** 21;

export function basisOf({ model, frame, indicators }: Layout): Basis {
  const met = model.columns.map((): number[] => []);
  for (const { effect, levels } of indicators) {
    if (levels.length === 1) met[model.effects[effect][0]].push(levels[0]);
  }
  const levels = met.map((codes, j) => sorted(codes, model.columns[j].levels));
  const choices = model.effects.map((effect) =>
    factorsOf(model, effect).map((j) => levels[j].slice(1)),
  );
  requireRoom(
    choices.reduce((sum, lists) => sum + lists.reduce((n, list) => n * list.length, 1), 0),
  );

  const cells = choices.flatMap((lists, effect) =>
    combinations(lists).map((chosen) => ({ effect, levels: chosen })),
  );
  const isNumber = ({ effect }: Cell): boolean =>
    numbersOf(model, model.effects[effect]).length > 0;
  const numbers = cells.filter(isNumber);
  return { model, frame, levels, indicators: cells.filter((cell) => !isNumber(cell)), numbers };
}

function requireRoom(terms: number): void {
  const what = `a model of ${terms} terms`;
  if (terms > MOST_TERMS) throw new GinvError('ERR_TOO_LARGE', `${what} is too large to fit`);
  requireMemory(what, TERM_BYTES * terms);
}

/** By value if all are numbers, and otherwise by code unit, which is the same in every locale. */
function sorted(codes: number[], names: readonly string[]): number[] {
  const values = new Map(codes.map((code) => [code, parseDecimal(names[code])]));
  const areNumbers = [...values.values()].every(Number.isFinite);
  const gap = (a: number, b: number): number => (values.get(a) ?? 0) - (values.get(b) ?? 0);
  return codes.sort((a, b) => (areNumbers && gap(a, b)) || (names[a] < names[b] ? -1 : 1));
}

/** One item from each list in every way, the first list changing fastest. */
function combinations<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>(
    (starts, list) => list.flatMap((item) => starts.map((start) => [...start, item])),
    [[]],
  );
}

/**
 * Column k gives the basis's indicator k from the summary's: the effect of its levels is the
 * difference from the base in each of them, with every other category at its base.
 */
export function contrastsOf(basis: Basis, summary: Layout): CompressedColumns {
  const { model } = basis;
  const known = new Cells(summary.indicators);
  const multiples = multiplesOf(model);
  const columns = basis.indicators.map(({ effect, levels }) => {
    const own = factorsOf(model, model.effects[effect]);
    const corners = combinations(own.map((j, k) => [levels[k], basis.levels[j][0]]));
    return multiples[effect].flatMap((multiple): Entries => {
      const product = model.effects[multiple];
      if (numbersOf(model, product).length > 0) return [];
      return corners.flatMap((corner): Entries => {
        const at = factorsOf(model, product).map(
          (j) => corner[own.indexOf(j)] ?? basis.levels[j][0],
        );
        const place = known.find({ effect: multiple, levels: at });
        const sign = corner.reduce((sign, level, k) => (level === levels[k] ? sign : -sign), 1);
        return place < 0 ? [] : [[place, sign]];
      });
    });
  });
  return fromEntries(summary.indicators.length, columns);
}

/** For each effect, those that it divides. */
function multiplesOf({ effects }: Model): number[][] {
  const multiples = new Map(effects.map((effect) => [keyOf(effect), [] as number[]]));
  effects.forEach((effect, k) => {
    for (const divisor of divisorsOf(effect)) multiples.get(keyOf(divisor))?.push(k);
  });
  return [...multiples.values()];
}

export function termsOf(basis: Basis): Terms {
  const { model } = basis;
  const known = new Cells([...basis.indicators, ...basis.numbers]);
  const multiples = multiplesOf(model);
  const entriesOf = ({ effect, levels }: Cell): Entries =>
    multiples[effect].flatMap((multiple): Entries => {
      const [term, product] = [model.effects[effect], model.effects[multiple]];
      if (factorsOf(model, product).length !== levels.length) return [];
      return [[known.find({ effect: multiple, levels }), shareOf(basis, term, product)]];
    });

  const cells = known.list.toSorted((a, b) => a.effect - b.effect);
  let columns = cells.map(entriesOf);
  let constant = model.hasIntercept ? [0] : [];
  if (hasConstant(model) && !model.hasIntercept) {
    // The first category keeps its base, and each of its levels takes the constant in.
    const effect = model.effects.findIndex((product) => factorsOf(model, product).length > 0);
    const [shared] = columns.splice(0, 1);
    cells.shift();
    const first = cells.filter((cell) => cell.effect < effect).length;
    cells.splice(first, 0, { effect, levels: [basis.levels[model.effects[effect][0]][0]] });
    columns.splice(first, 0, []);
    constant = [...cells.keys()].filter((k) => cells[k].effect === effect);
    columns = columns.map((own, k) => (cells[k].effect === effect ? [...own, ...shared] : own));
  }
  const unitOf = (j: number): number => exponentOf(basis.frame.scale[j]);
  const exponents = cells.map(({ effect }) =>
    model.effects[effect].reduce((exponent, j) => exponent - unitOf(j), unitOf(model.target)),
  );
  const C = fromEntries(known.list.length, columns);
  return { names: namesOf(model, cells), cells, C, exponents, constant };
}

/** The coefficient of (x / scale)ᵏ in ((x − shift) / scale)ⁿ, over all columns of a product. */
function shareOf({ model, frame }: Basis, term: Effect, product: Effect): number {
  const wanted = powersOf(term);
  let share = 1;
  for (const [j, n] of powersOf(numbersOf(model, product))) {
    const k = wanted.get(j) ?? 0;
    for (let i = 0; i < k; i++) share *= (n - i) / (i + 1);
    share *= (-frame.shift[j] / frame.scale[j]) ** (n - k);
  }
  return share;
}

function namesOf(model: Model, cells: readonly Cell[]): string[] {
  const taken = new Set<string>();
  return cells.map((cell) => {
    const product = model.effects[cell.effect];
    let name = nameOf(model, cell);
    while (taken.has(name)) name += ` (column ${model.columns[product[0]].place + 1})`;
    taken.add(name);
    return name;
  });
}

function nameOf(model: Model, { effect, levels }: Cell): string {
  const product = model.effects[effect];
  const factors = factorsOf(model, product);
  const parts = [...powersOf(product)].map(([j, power]) => {
    const { name, kind, levels: names } = model.columns[j];
    if (kind === 'category') return `${name}=${names[levels[factors.indexOf(j)]]}`;
    if (kind === 'boolean') return `${name}=${names[1] ?? 'true'}`;
    return power === 1 ? name : `${name}^${power}`;
  });
  return parts.length === 0 ? INTERCEPT : parts.join(':');
}
