// What ginv uses of numbl. Its own declarations are ESM only, and absent where it is not installed.

export interface Tensor {
  readonly kind: 'tensor';
  readonly data: Float64Array;
  readonly imag?: Float64Array;
  readonly shape: readonly number[];
  readonly cls: 'double' | 'single' | 'logical';
}

/** Compressed columns, under the names of MATLAB's C interface. */
export interface Sparse {
  readonly kind: 'sparse_matrix';
  readonly m: number;
  readonly n: number;
  readonly ir: Int32Array;
  readonly jc: Int32Array;
  readonly pr: Float64Array;
  readonly pi?: Float64Array;
}

export interface Struct {
  readonly kind: 'struct';
  readonly fields: Map<string, Value>;
}

type Shaped = { readonly shape: readonly number[] };

/** It holds its text row by row. */
export type Char = { readonly kind: 'char'; readonly value: string } & Partial<Shaped>;

/** A value of a script. A JavaScript string is a "string". */
export type Value =
  | number
  | boolean
  | string
  | Tensor
  | Sparse
  | Struct
  | { readonly kind: 'complex_number'; readonly re: number; readonly im: number }
  | Char
  | ({ readonly kind: 'string_array'; readonly data: string[] } & Shaped)
  | ({ readonly kind: 'cell'; readonly data: Value[] } & Shaped)
  | ({ readonly kind: 'struct_array'; fieldNames: string[]; elements: Struct[] } & Shaped)
  | { readonly kind: 'function' }
  | { readonly kind: 'class_instance' | 'dictionary' };

/** One output, several, or none. */
export type Returned = Value | Value[] | undefined;

export interface Constructors {
  tensor(data: Float64Array, shape: readonly number[], imag?: Float64Array, cls?: string): Tensor;
  sparseMatrix(
    ...parts: [m: number, n: number, ir: Int32Array, jc: Int32Array, ...values: unknown[]]
  ): Sparse;
  complex(re: number, im: number): Value;
  char(text: string): Value & { shape?: number[] };
  cell(items: Value[], shape: readonly number[]): Value;
  struct(fields: Map<string, Value>): Struct;
  func(name: string, impl: 'user'): Value;
}

export interface Variables {
  get(name: string): Value | undefined;
  set(name: string, value: Value): void;
  localNames(): string[];
  clearVariables(): void;
}

export interface SourceFile {
  readonly name: string;
  readonly source: string;
}

export interface Frame {
  readonly env: Variables;
  readonly code: { readonly fileASTCache: Map<string, object> };
}

interface Caller {
  readonly callerFile: string | null;
  readonly callerLine: number;
}

/** numbl's state during a run. It is not exported, so the tests pin each member that is used. */
export interface Runtime {
  $file: string | null;
  $line: number;
  readonly $callStack: Caller[];
  readonly outputLines: string[];
  readonly searchPaths: string[];
  readonly warningsOff: Set<string>;
  readonly uihtmlCallbacks: Map<string, object>;
  readonly files: { writeText(fid: number, text: string): number; flush(): void };
  cancelFlag: Int32Array | null;
  popCallFrame(): void;
  checkCancel(): void;
  codeSite(): Frame;
  withScope<Result>(work: () => Result): Result;
  dispatch(name: string, nargout: number, args: Value[]): Returned;
  callBuiltin(name: string, nargout: number, args: Value[]): Returned;
  index(handle: Value, args: Value[], nargout: number): Returned;
  indexStore(base: Value | undefined, subscripts: Value[], value: Value, ...how: unknown[]): Value;
  binop(operator: string, left: Value, right: Value): Value;
  getMember(base: Value, name: string, nargout?: unknown): Value;
  getMemberOrEmpty(base: Value, name: string, unused?: unknown): Value;
  setMemberReturn(base: Value, name: string, value: unknown): Value;
  methodDispatch(name: string, nargout: number, args: Value[]): Returned;
  horzcat(items: Value[]): Value;
  vertcat(items: Value[]): Value;
  transpose(value: Value): Value;
  ctranspose(value: Value): Value;
  displayAssign(name: string, value: Value): void;
  displayResult(value: Value): void;
}

export interface RuntimeError extends Error {
  readonly file?: string | null;
  readonly line?: number | null;
  readonly callStack?: Caller[] | null;
  readonly identifier?: string;
}

export interface Session {
  readonly baseEnv: Variables & { rt: Runtime };
  syncPersistents(sourceOf: unknown): void;
}

export interface Execution {
  readonly variableValues: Record<string, Value>;
  readonly uihtmlSession?: { dispatchEvent(id: string, event: string, payload: object): void };
}

export interface Host {
  readonly numeric: { register(provider: object): void };
}

export interface Numbl {
  readonly RTV: Constructors;
  readonly RuntimeError: new (
    text: string,
    span: null,
    how: { identifier: string },
  ) => RuntimeError;
  readonly SessionState: new () => Session;
  /** From `numbl/node`. */
  readonly NodeFileIOAdapter: new () => Record<string, (...args: unknown[]) => unknown>;
  createHost(capabilities: object): Host;
  displayValue(value: Value): string;
  executeCode(
    source: string,
    options: object,
    files?: SourceFile[],
    name?: string,
    searchPaths?: string[],
  ): Execution;
}
