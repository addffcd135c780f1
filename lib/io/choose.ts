import { describe, GinvError, misuse } from '../core/errors';
import type { Operand } from '../core/operand';
import type { OnNote } from './bytes/binary';
import { type Contents, type ReadOptions, within } from './contents';
import { checkEntries } from './finite';
import { checkNesting, type Variable } from './variable';

/** Takes A from a file's variables, and as right-hand sides the `b` that stands beside it. */
export function chooseVariables(
  format: string,
  variables: Variable[],
  { variable, onNote }: ReadOptions,
): Contents {
  const [first] = variables;
  if (variables.length === 1 && first.name === '' && first.read) {
    if (variable === undefined) return { format, A: checkEntries(first.read(onNote)) };
    throw new GinvError('ERR_OPTION', 'a variable was named, but it holds one matrix and no names');
  }
  const path = variable ?? defaultPath(variables);
  const A = read(variables, path, onNote);
  if (variable === undefined && variables.length > 1) onNote?.(`took the variable ${path}`);
  const bPath = path.replace(/[^.]*$/, 'b');
  const hasB = bPath !== path && find(variables, bPath) !== undefined;
  return {
    format: `${format}, ${path}`,
    variable: path,
    A,
    readB: hasB ? () => read(variables, bPath, onNote) : undefined,
  };
}

function defaultPath(variables: Variable[]): string {
  const usual = ['Problem.A', 'A'].find((path) => find(variables, path)?.read);
  const main = usual ?? variables.find(({ isMain }) => isMain)?.name;
  if (main !== undefined) return main;
  const paths = matrixPaths(variables);
  if (paths.length === 1) return paths[0];
  if (paths.length > 1) {
    throw new GinvError('ERR_OPTION', `name the variable to read: it holds ${list(paths)}`);
  }
  const others = variables.slice(0, 5).map(({ name, kind }) => `; ${describe(name)} is ${kind}`);
  throw new GinvError('ERR_UNSUPPORTED', `it holds no numeric matrix${others.join('')}`);
}

function find(variables: Variable[], path: string, depth = 0): Variable | undefined {
  checkNesting(depth);
  // Of two variables with one name, the one appended later counts.
  const named = (name: string): Variable | undefined => variables.findLast((v) => v.name === name);
  // Outside MATLAB, a name may itself hold a dot.
  const whole = named(path);
  const dot = path.indexOf('.');
  if (whole || dot < 0) return whole;
  const fields = fieldsOf(named(path.slice(0, dot)));
  return fields.length > 0 ? find(fields, path.slice(dot + 1), depth + 1) : undefined;
}

function fieldsOf(variable: Variable | undefined): Variable[] {
  if (!variable?.fields) return [];
  return within(variable.name, variable.fields);
}

function read(variables: Variable[], path: string, onNote: OnNote): Operand {
  const found = find(variables, path);
  const readFound = found?.read;
  if (readFound) {
    return within(path, () => checkEntries(readFound((note) => onNote?.(`${path}: ${note}`))));
  }
  const choices = `; it holds ${list(matrixPaths(variables))}`;
  if (found) throw misuse('ERR_UNSUPPORTED', path, 'a numeric matrix', found.kind + choices);
  throw new GinvError('ERR_OPTION', `there is no variable ${describe(path)}${choices}`);
}

/** The numeric variables, and the numeric fields of structs one level down. */
function matrixPaths(variables: Variable[]): string[] {
  return variables.flatMap((variable) => {
    if (variable.read) return [variable.name];
    const fields = fieldsOf(variable).filter((field) => field.read);
    return fields.map((field) => `${variable.name}.${field.name}`);
  });
}

function list(paths: string[]): string {
  if (paths.length === 0) return 'no numeric matrix';
  return paths.slice(0, 20).map(describe).join(', ') + (paths.length > 20 ? ', …' : '');
}
