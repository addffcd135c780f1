// Random numbers from the generator of `ginv/matlab`, so that `rand` gives MATLAB's.
import { normal, rng, uniform } from '../../matlab/arrays/random';
import { sprand, sprandsym } from '../../matlab/arrays/sprand';
import type { Builtin, Builtins } from '../context';
import type { Tensor } from '../numbl/types';
import { isText, numbersOf } from '../numbl/values';
import { bridged } from './bridge';

function generator(next: () => number): Builtin {
  return (args, _, context) => {
    // The old forms, such as rand('seed', 1). Their generators are not kept, but a run repeats.
    if (isText(args[0])) {
      const seed = args.length > 1 ? numbersOf(args[1])?.data[0] : undefined;
      if (seed === undefined) return rng().Seed;
      return void rng(Math.floor(Math.abs(seed)) % 2 ** 32);
    }
    const array = args.length > 0 ? context.builtin('zeros', args, 1) : 0;
    if (typeof array === 'number') return next();
    const { data, cls } = array as Tensor;
    for (let k = 0; k < data.length; k++) data[k] = cls === 'single' ? Math.fround(next()) : next();
    return array;
  };
}

const settings = bridged((setting?: { State?: { data: Float64Array } }, name?: 'twister') => {
  const State = setting?.State && Array.from(setting.State.data);
  return rng((State ? { ...setting, State } : setting) as never, name);
});

export const RANDOM: Builtins = {
  rand: generator(uniform),
  randn: generator(normal),
  rng(args, nargout, context) {
    const previous = settings(args, nargout, context);
    return nargout > 0 || args.length === 0 ? previous : undefined;
  },
  sprand: bridged(sprand),
  sprandsym: bridged(sprandsym),
};
