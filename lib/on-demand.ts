/* eslint-disable @typescript-eslint/no-require-imports -- import() would make these calls async */
// The calls beyond `lstsq` and its kin, which a program loads only when it first makes one.

type Call = (...args: unknown[]) => unknown;

/** Stands for a module of functions: each name taken from it loads the module when first called. */
function onDemand<Module extends object>(load: () => Record<string, Call>): Module {
  return new Proxy({} as Module, {
    get(_, name: string): Call {
      let call: Call | undefined;
      const forward: Call = (...args) => (call ??= load()[name])(...args);
      return Object.defineProperty(forward, 'name', { value: name });
    },
  });
}

export const { minNormInverse } = onDemand<typeof import('./inverses/min-norm/min-norm-inverse')>(
  () => require('./inverses/min-norm/min-norm-inverse'),
);
export const { cgls } = onDemand<typeof import('./iterative/krylov/cgls')>(() =>
  require('./iterative/krylov/cgls'),
);
export const { abGmres, baGmres } = onDemand<typeof import('./iterative/krylov/gmres')>(() =>
  require('./iterative/krylov/gmres'),
);
export const { lsmr } = onDemand<typeof import('./iterative/krylov/lsmr')>(() =>
  require('./iterative/krylov/lsmr'),
);
export const { lsqr } = onDemand<typeof import('./iterative/krylov/lsqr')>(() =>
  require('./iterative/krylov/lsqr'),
);
export const { minres } = onDemand<typeof import('./iterative/krylov/minres')>(() =>
  require('./iterative/krylov/minres'),
);
export const { solveLp } = onDemand<typeof import('./lp/solve-lp')>(() => require('./lp/solve-lp'));
export const { diagonalScaling } = onDemand<
  typeof import('./iterative/precondition/diagonal-scaling')
>(() => require('./iterative/precondition/diagonal-scaling'));
export const { greville } = onDemand<typeof import('./iterative/precondition/greville/greville')>(
  () => require('./iterative/precondition/greville/greville'),
);
export const { innerSor } = onDemand<typeof import('./iterative/precondition/inner-sor')>(() =>
  require('./iterative/precondition/inner-sor'),
);
export const { minimalResidual } = onDemand<
  typeof import('./iterative/precondition/minimal-residual')
>(() => require('./iterative/precondition/minimal-residual'));
export const { regularizedPinv } = onDemand<
  typeof import('./inverses/regularized/regularized-pinv')
>(() => require('./inverses/regularized/regularized-pinv'));
export const { sparseInverse } = onDemand<typeof import('./inverses/sparse/sparse-inverse')>(() =>
  require('./inverses/sparse/sparse-inverse'),
);
export const { updatablePinv } = onDemand<typeof import('./inverses/updatable/updatable-pinv')>(
  () => require('./inverses/updatable/updatable-pinv'),
);
export const { multiply, transpose, adjoint } = onDemand<typeof import('./solve/products')>(() =>
  require('./solve/products'),
);
export const { lstsqAccumulator } = onDemand<typeof import('./solve/stream/accumulator')>(() =>
  require('./solve/stream/accumulator'),
);
export const { lstsqStream } = onDemand<typeof import('./solve/stream/lstsq-stream')>(() =>
  require('./solve/stream/lstsq-stream'),
);
export const { constrainedLstsq } = onDemand<typeof import('./fit/constrained/constrained-lstsq')>(
  () => require('./fit/constrained/constrained-lstsq'),
);
export const { polyfit } = onDemand<typeof import('./fit/polyfit')>(() => require('./fit/polyfit'));
export const { fit } = onDemand<typeof import('./fit/fit')>(() => require('./fit/fit'));
export const { lstsqStack, pinvStack } = onDemand<typeof import('./solve/stack')>(() =>
  require('./solve/stack'),
);
