import { isRelationship } from '../core/basics/kinds.ts';
import { notKey } from '../core/errors.ts';
import { isKey, type AnyKey, type Gives } from '../core/types/keys.ts';
import type { KeyOrRelationship, RelationshipRecord } from '../core/types/model.ts';

declare const brand: unique symbol;

/** An entry of `deps` that gives a `T` by way of other keys, such as `lazy(key)`. */
export interface Relationship<out T> extends Gives<T> {
  readonly [brand]: string;
}

/** A relationship that gives the same answer every time, so `useService` takes it too. */
export interface Lookup<out T> extends Relationship<T> {
  readonly [brand]: 'lookup';
}

/** Gives a record the type that users see. The caller's return type says whether it is a `Lookup`. */
export const relationship = <T>(record: RelationshipRecord): Lookup<T> =>
  record as unknown as Lookup<T>;

/** Checks an argument that has to be a key. */
export function asKey(key: unknown, caller: string): AnyKey {
  if (!isKey(key)) throw notKey(`An argument of ${caller}()`, key);
  return key;
}

/** Checks an argument that may be a key or a relationship. */
export const asKeyOrRelationship = (key: unknown, caller: string): KeyOrRelationship =>
  isRelationship(key) ? key : asKey(key, caller);
