// The methods of numbl's runtime that are replaced, for what its operators get wrong or lack.
import { isHandle, property } from '../builtins/plots';
import { isSparse } from '../builtins/sparse';
import { numbl } from './load';
import type { Runtime, Tensor, Value } from './types';
import { charMatrix, columnsOfText, isChar, kindOf, numbersOf } from './values';

export function mend(runtime: Runtime): void {
  mendText(runtime);
  joinNumbers(runtime);
  acceptProperties(runtime);
  mendIndexing(runtime);
  // Or an error later in the caller's statement would be put in the function that has returned.
  runtime.popCallFrame = () => {
    const frame = runtime.$callStack.pop();
    if (frame) [runtime.$file, runtime.$line] = [frame.callerFile, frame.callerLine];
  };
}

/** numbl takes no sparse subscript, and `m(k) = true` of a new m gives numbers, not a mask. */
function mendIndexing(runtime: Runtime): void {
  const full = (value: Value): Value =>
    isSparse(value) ? (runtime.callBuiltin('full', 1, [value]) as Value) : value;
  const { index, indexStore } = runtime;
  runtime.index = (base, subscripts, ...rest) =>
    index.call(
      runtime,
      base,
      kindOf(base) === 'tensor' || isSparse(base) ? subscripts.map(full) : subscripts,
      ...rest,
    );
  // For `s.m(k) = true`, numbl first makes the field as an empty matrix.
  let newField: Value | undefined;
  const { setMemberReturn } = runtime;
  runtime.setMemberReturn = (base, name, value) => {
    newField = value !== undefined && isEmpty(value as Value) ? (value as Value) : undefined;
    return setMemberReturn.call(runtime, base, name, value);
  };
  runtime.indexStore = (base, subscripts, value, ...rest) => {
    const isNewMask =
      (base === undefined || base === newField) && numbersOf(value)?.cls === 'logical';
    const target = isNewMask ? (runtime.callBuiltin('false', 1, [0]) as Value) : base;
    return indexStore.call(runtime, target, subscripts.map(full), value, ...rest);
  };
}

/** A literal such as `[k 1; 2 3]` costs numbl more than its pseudoinverse costs ginv. */
function joinNumbers(runtime: Runtime): void {
  const { horzcat, vertcat } = runtime;
  const areNumbers = (items: Value[]): items is number[] =>
    items.length > 1 && items.every((item) => typeof item === 'number');
  runtime.horzcat = (items) =>
    areNumbers(items)
      ? numbl.RTV.tensor(new Float64Array(items), [1, items.length])
      : horzcat(items);
  runtime.vertcat = (rows) => {
    const m = rows.length;
    if (areNumbers(rows)) return numbl.RTV.tensor(new Float64Array(rows), [m, 1]);
    if (m < 2 || !rows.every(isRealRow)) return vertcat(rows);
    const n = rows[0].data.length;
    if (rows.some((row) => row.data.length !== n)) return vertcat(rows);
    const data = new Float64Array(m * n);
    for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) data[i + j * m] = rows[i].data[j];
    return numbl.RTV.tensor(data, [m, n]);
  };
}

function isRealRow(value: Value): value is Tensor {
  if (typeof value !== 'object' || value.kind !== 'tensor') return false;
  const { shape, imag, cls } = value;
  return shape.length === 2 && shape[0] === 1 && !imag && cls === 'double';
}

/** `h.LineWidth = 2` and `ax.YLim(2)`, where the handle is a number. */
function acceptProperties(runtime: Runtime): void {
  for (const method of ['getMember', 'getMemberOrEmpty', 'setMemberReturn'] as const) {
    const own = runtime[method].bind(runtime);
    runtime[method] = (base, name, more) =>
      !isHandle(base)
        ? own(base, name, more)
        : method === 'setMemberReturn'
          ? base
          : property(name);
  }
  const dispatch = runtime.methodDispatch.bind(runtime);
  runtime.methodDispatch = (name, nargout, args) =>
    isHandle(args[0])
      ? runtime.index(property(name), args.slice(1), 1)
      : dispatch(name, nargout, args);
}

/** numbl takes a character matrix for a single row. */
function mendText(runtime: Runtime): void {
  for (const operator of ['transpose', 'ctranspose'] as const) {
    const own = runtime[operator].bind(runtime);
    runtime[operator] = (value) => (isChar(value) ? charMatrix(columnsOfText(value)) : own(value));
  }
  const horzcat = runtime.horzcat.bind(runtime);
  runtime.horzcat = (items) => {
    if (!items.some((item) => isChar(item) && item.shape && item.shape[0] > 1))
      return horzcat(items);
    const columns = items.map((item) => runtime.transpose(item));
    return runtime.transpose(runtime.vertcat(columns));
  };
  const vertcat = runtime.vertcat.bind(runtime);
  runtime.vertcat = (rows) => {
    const kept = rows.some(isChar) ? rows.filter((row) => !isEmpty(row)) : rows;
    return vertcat(kept.length > 0 ? kept : rows);
  };
}

function isEmpty(value: Value): boolean {
  return isChar(value)
    ? value.value === ''
    : kindOf(value) === 'tensor' && numbersOf(value)?.data.length === 0;
}
