// Between workers, a list of lists of numbers travels as a matrix. So those of a layout go as JSON.
import type { Layout } from './encoder';

const LISTS = ['model', 'indicators', 'numbers', 'levels'] as const;

export type Portable<Value> = Omit<Value, (typeof LISTS)[number]> & { readonly lists: string };

export function toPortable<Value extends Layout>(value: Value): Portable<Value> {
  const [lists, rest] = [true, false].map((isList) =>
    Object.fromEntries(
      Object.entries(value).filter(([key]) => LISTS.some((name) => name === key) === isList),
    ),
  );
  return { ...rest, lists: JSON.stringify(lists) } as Portable<Value>;
}

export function fromPortable<Value extends Layout>({ lists, ...rest }: Portable<Value>): Value {
  return { ...rest, ...JSON.parse(lists) } as Value;
}
