/** Where a script's text goes. */
export interface OutputOptions {
  /** Gets what the script prints, as it goes. By default that is written to standard output. */
  readonly onOutput?: (text: string) => void;
  /** The same for warnings, and for `fprintf(2, …)`. By default, standard error. */
  readonly onErrorOutput?: (text: string) => void;
}

/** The options of `call`. */
export interface CallOptions extends OutputOptions {
  /** How many outputs to ask for. They come as an array. Without it, the first comes alone. */
  readonly outputs?: number;
}

/** MATLAB code that has been loaded. Global and persistent variables last from one use to the next. */
export interface Scripts {
  /** Calls a function of the folders, or a built-in one. */
  call<Outputs extends unknown[] = unknown[]>(
    name: string,
    args: readonly unknown[],
    options: CallOptions & { readonly outputs: number },
  ): Outputs;
  call<Output = unknown>(name: string, args?: readonly unknown[], options?: CallOptions): Output;
  /** Runs source text in a workspace that holds only `variables`, and gives the variables that it leaves. */
  run<Workspace = Record<string, unknown>>(
    source: string,
    variables?: object,
    options?: OutputOptions,
  ): Workspace;
}
