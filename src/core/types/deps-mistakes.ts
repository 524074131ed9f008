// Finds the first mistake in a list of `deps`, and words the compile error for it.
import type { Dependency } from './types.ts';

/** The `deps` that fit a parameter list. */
export type DepsFor<P> = { readonly [I in keyof P]: Dependency<P[I]> };

/**
 * Whether `A` is certain not to be a `B`. Inside a generic function a plain test may stay
 * undecided, and testing its outcome once more turns that into `false`. The second test has to
 * wait until `A` is known, which is why `A` stands beside the outcome.
 */
export type Disproved<A, B> = [A, [[[A]] extends [[B]] ? false : true]] extends [
  unknown,
  [infer Outcome],
]
  ? [[Outcome]] extends [[true]]
    ? true
    : false
  : never;

// TypeScript reports a mismatch with a union of literals in one line, under the name of the union.
// The last member is empty, and keeps `T` in that name.
type KeyFor<T> = 1 | 2 | Nothing<T>;
type DepsWithKeyFor<T> = 1 | 2 | Nothing<T>;
type Nothing<T> = [T] extends [never] ? never : never;

/** A type for `deps` that refuses the first wrong entry alone, or the list if it is too short. */
export type FirstMistake<D, P extends readonly unknown[]> = D extends readonly unknown[]
  ? number extends D['length']
    ? DepsFor<P>
    : Walk<D, P, [], IsTooShort<D, P>>
  : never;

/** A function that needs all of `P` may ignore further arguments, but cannot do with fewer. */
type IsTooShort<D extends readonly unknown[], P extends readonly unknown[]> = ((
  ...args: P
) => void) extends (...args: { [I in keyof D]: never }) => void
  ? false
  : true;

type Walk<D, P extends readonly unknown[], Right extends unknown[], TooShort> = D extends readonly [
  infer Entry,
  ...infer Rest,
]
  ? [P] extends [readonly []]
    ? readonly [...Right, 'No parameter takes this entry', ...unknown[]]
    : [Entry] extends [Dependency<P[0]>]
      ? Walk<
          Rest,
          P extends readonly [unknown?, ...infer Later] ? Later : [],
          [...Right, unknown],
          TooShort
        >
      : TooShort extends true
        ? DepsWithKeyFor<P[0]>
        : readonly [...Right, KeyFor<P[0]>, ...unknown[]]
  : DepsWithKeyFor<P[0]>;
