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
