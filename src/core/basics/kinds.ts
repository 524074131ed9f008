// Tells apart the kinds of things that the core is handed.
import type { AnyKey } from '../types/keys.ts';
import type {
  BindingRecord,
  Instance,
  KeyOrRelationship,
  RelationshipRecord,
  Result,
} from '../types/model.ts';

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' ? !!value : typeof value === 'function';

export const isRelationship = (key: unknown): key is RelationshipRecord =>
  typeof key === 'object' && !!(key as RelationshipRecord | null)?.resolveIn;

/** The key that a relationship is about. One that can be pending always has a key. */
export const keyOf = (key: KeyOrRelationship): AnyKey => (isRelationship(key) ? key.key! : key);

export const isValue = (binding: BindingRecord): boolean =>
  binding.class === undefined && binding.factory === undefined;

/** Whether a result is the instance of a transient binding. That of a relationship is not. */
export const isTransient = (result: Result): boolean =>
  (result as Partial<Instance>).binding?.lifetime === 'transient';

/** Whether a result is an instance that its owner keeps: a singleton, a value or a scoped service. */
export const isKeptInstance = (result: Result): result is Instance =>
  'binding' in result && !isTransient(result);

/** The results that a result was made from. A build that is running, or that failed, has gaps. */
export const inputsOf = ({ inputs = [], otherInputs }: Result): Result[] =>
  [...inputs, ...(otherInputs ?? [])].filter(Boolean);

/** A key's name for messages. A class decorator may return a subclass without one, so its base's serves. */
export const nameOf = (key: AnyKey): string =>
  key.name || (typeof key === 'function' ? nameOf(Object.getPrototypeOf(key)) : '(no name)');

/** A key or a relationship as a user would write it, such as `optional(User)`. */
export const describeKey = (key: KeyOrRelationship): string =>
  isRelationship(key)
    ? key.kind + (key.targets.length ? `(${key.targets.map(describeKey).join(', ')})` : '')
    : nameOf(key);

/** Whether two keys or relationships ask for the same. A relationship is made anew for each use. */
export const isSameKey = (a: KeyOrRelationship, b: KeyOrRelationship | undefined): boolean =>
  a === b ||
  (isRelationship(a) &&
    isRelationship(b) &&
    a.kind === b.kind &&
    String(a.names) === String(b.names) &&
    areSameKeys(a.targets, b.targets) &&
    areSameKeys(a.params, b.params));

export const areSameKeys = (a: readonly KeyOrRelationship[] = [], b: typeof a = []): boolean =>
  a.length === b.length && a.every((each, i) => isSameKey(each, b[i]));
