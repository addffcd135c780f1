import { describe, GinvError } from '../../core/errors';
import { Matrix } from '../../core/matrix';
import type { Allowance } from '../bytes/allowance';
import { insistingOnA, lazy, type Variable } from '../variable';
import { Cursor, OPEN_ARRAY, OPEN_OBJECT } from './cursor';
import { matrixReader, type Members, readArray, readColumn, readNumber } from './matrices';

/** A result of the command line has one of these beside its answer. */
const RESULT_FIELDS = ['method', 'status', 'rank'];

/** The members of the file's object, or else its one matrix. */
export function listJson(text: Buffer, allowance: Allowance): Variable[] {
  const cursor = new Cursor(text);
  const isArray = cursor.peek() === OPEN_ARRAY;
  const start = cursor.at();
  cursor.skip();
  if (cursor.peek() !== undefined) throw cursor.unexpected('the end of the file');
  if (isArray) return [{ name: '', kind: 'a matrix', read: () => readArray(start) }];

  const root = describeValue('', start, allowance);
  if (!root.fields) return [root];
  const variables = root.fields();
  const named = (name: string): Variable | undefined => variables.find((v) => v.name === name);
  const answer = RESULT_FIELDS.some(named) && (named('matrix') ?? named('x'));
  if (!answer) return insistingOnA(variables);
  return variables.map((variable) =>
    variable === answer ? asAnswer(variable, named('status')) : variable,
  );
}

/** The result holds its last point even when that solves nothing, which must not pass unsaid. */
function asAnswer(variable: Variable, status: Variable | undefined): Variable {
  const { read } = variable;
  const [outcome = 'converged'] = status?.text?.() ?? [];
  if (!read || ['converged', 'optimal'].includes(outcome)) return { ...variable, isMain: true };
  const readWithNote: typeof read = (onNote) => {
    onNote?.(`it comes from a result whose status is ${describe(outcome)}`);
    return read(onNote);
  };
  return { ...variable, read: readWithNote, isMain: true };
}

function describeValue(name: string, start: Cursor, allowance: Allowance): Variable {
  if (start.isAtString) return { name, kind: 'text', text: () => [start.at().string()] };
  if (start.peek() === OPEN_OBJECT) return describeObject(name, start, allowance);
  if (start.peek() === OPEN_ARRAY) return describeArray(name, start, allowance);
  const word = start.at().word();
  if (word === 'null') return { name, kind: 'null' };
  const value = (): number =>
    word === undefined ? readNumber(start) : Number({ true: 1, false: 0 }[word] ?? word);
  return { name, kind: 'a matrix', read: () => new Matrix(1, 1, [value()]) };
}

function describeArray(name: string, start: Cursor, allowance: Allowance): Variable {
  const first = start.at(start.position + 1);
  if (first.isAtComplex || (!first.isAtString && first.peek() !== OPEN_OBJECT)) {
    return { name, kind: 'a matrix', read: () => readArray(start) };
  }
  const cells: Variable['cells'] = () => {
    const items: Variable[] = [];
    const cursor = start.at();
    cursor.eachItem(() => {
      allowance.describe(1);
      items.push(describeValue('', cursor.at(), allowance));
      cursor.skip();
    });
    return { rows: 1, cols: items.length, items };
  };
  return { name, kind: `an array of ${first.isAtString ? 'strings' : 'objects'}`, cells };
}

function describeObject(name: string, start: Cursor, allowance: Allowance): Variable {
  const first = start.at(start.position + 1);
  if (first.isAtString && first.string() === '0' && isNumber(first)) {
    return { name, kind: 'a matrix', read: () => readColumn(start) };
  }
  const members = listMembers(start, allowance);
  const read = matrixReader(members);
  if (read) return { name, kind: 'a matrix', read };
  const fields = lazy(() => [...members].map(([key, at]) => describeValue(key, at, allowance)));
  return { name, kind: 'an object', fields };
}

/** Whether a number follows the colon that comes next. */
function isNumber(colon: Cursor): boolean {
  colon.peek();
  return !Number.isNaN(colon.at(colon.position + 1).tryNumber());
}

function listMembers(start: Cursor, allowance: Allowance): Members {
  const members = new Map<string, Cursor>();
  const cursor = start.at();
  cursor.eachMember((name) => {
    if (members.has(name)) {
      throw new GinvError('ERR_PARSE', `${cursor.place()}: the name ${describe(name)} comes twice`);
    }
    allowance.describe(1);
    cursor.peek();
    members.set(name, cursor.at());
    cursor.skip();
  });
  return members;
}
