import { isRelation, notKey } from '../core/bindings.ts';
import { isKey, type AnyKey, type Gives } from '../core/keys.ts';
import type { Need, Relation } from '../core/model.ts';

declare const relationship: unique symbol;

/** An entry of `deps` that gives a `T` by way of other keys, such as `lazy(key)`. */
export interface Relationship<out T> extends Gives<T> {
  readonly [relationship]: string;
}

/** A relationship that gives the same answer every time, so `useService` takes it too. */
export interface Lookup<out T> extends Relationship<T> {
  readonly [relationship]: 'lookup';
}

export const relation = <T>(inside: Relation): Lookup<T> => inside as unknown as Lookup<T>;

/** Checks an argument that has to be a key. */
export function asKey(key: unknown, caller: string): AnyKey {
  if (!isKey(key)) throw notKey(`An argument of ${caller}()`, key);
  return key;
}

/** Checks an argument that may be a key or a relationship. */
export const asNeed = (need: unknown, caller: string): Need =>
  isRelation(need) ? need : asKey(need, caller);
