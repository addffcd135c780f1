import { GinvError } from '../../core/errors';
import { callback, checkOptions, flag, oneOf } from '../../core/options';
import { nameOf, openInput } from '../bytes/disk';
import { within } from '../contents';
import { normalizeText } from '../text/encoding';
import { CPLEX_LP, isCplexLp } from './cplex';
import type { Draft } from './draft';
import { MPS_FORMATS, type MpsOptions, type MpsProblem, type Nonlinearity } from './interface';
import { MpsLines } from './lines';
import { Sections } from './sections';

const RELAXATIONS: Record<Nonlinearity, string> = {
  'integer variables': 'they may take fractions',
  'semi-continuous variables': 'they may lie anywhere between 0 and their bounds',
  'special ordered sets': 'they are left out',
  'indicator constraints': 'their rows have no bounds',
  'quadratic constraints': 'their rows have no bounds',
  'conic constraints': 'they are left out',
  'quadratic objective terms': "they are left out, so the optimum need not bound the file's",
};

/** PuLP records the sense in a comment alone, unless it is asked for OBJSENSE. */
const PULP_MAXIMIZE = '*SENSE:Maximize';

/** Every error and note begins with the path. `relaxFlag` is how the caller asks to relax. */
export function readMpsFile(
  path: string,
  options: MpsOptions,
  relaxFlag = 'relax: true',
): MpsProblem {
  checkOptions(options, { relax: flag, format: oneOf(MPS_FORMATS), onNote: callback });
  const [problem, notes] = within(nameOf(path), () => {
    const draft = parse(readText(path), options.format ?? 'auto');
    if (!options.relax && draft.nonlinear.size > 0) throw notLinear(draft, relaxFlag);
    return [draft.toProblem(), draft.notes] as const;
  });
  for (const kind of problem.relaxed) notes.add(`relaxed the ${kind}: ${RELAXATIONS[kind]}`);
  for (const note of notes) options.onNote?.(`${nameOf(path)}: ${note}`);
  return problem;
}

function readText(path: string): Buffer {
  const text = normalizeText(openInput(path).readAll(), { allowsBlankReturns: true });
  if (text.length === 0) throw new GinvError('ERR_PARSE', 'the file is empty');
  if (text.subarray(0, 4096).includes(0)) {
    throw new GinvError('ERR_PARSE', 'it is neither text nor gzipped text, or it is damaged');
  }
  if (isCplexLp(text.toString('latin1', 0, 4096))) throw new GinvError('ERR_UNSUPPORTED', CPLEX_LP);
  return text;
}

/** A file does not say its format. If neither fits, the one that got further explains why. */
function parse(text: Buffer, format: Required<MpsOptions>['format']): Draft {
  let furthest: { line: number; error: GinvError } | undefined;
  for (const attempt of format === 'auto' ? (['free', 'fixed'] as const) : [format]) {
    const lines = new MpsLines(text, attempt);
    try {
      const draft = new Sections(lines).read();
      if (lines.encoding === 'latin1') draft.notes.add('it is not UTF-8; read names as Latin-1');
      if (!draft.sense && text.toString('latin1', 0, PULP_MAXIMIZE.length) === PULP_MAXIMIZE) {
        draft.sense = 'max';
        draft.notes.add(`took the comment ${PULP_MAXIMIZE} for OBJSENSE MAX`);
      }
      return draft;
    } catch (error) {
      if (!(error instanceof GinvError) || error.code === 'ERR_TOO_LARGE') throw error;
      if (!furthest || lines.number > furthest.line) furthest = { line: lines.number, error };
    }
  }
  throw furthest?.error;
}

function notLinear({ nonlinear }: Draft, relaxFlag: string): GinvError {
  const found = [...nonlinear].map(([kind, line]) => `${kind} (line ${line})`).join(', ');
  const remedy = `${relaxFlag} takes the linear program that is left without them`;
  return new GinvError('ERR_UNSUPPORTED', `it has ${found}; ${remedy}`);
}
