import type { WarningCode } from '../types/binding-types.ts';
import type { AnyKey } from '../types/keys.ts';
import type { BindingRecord, ScopeRecord } from '../types/model.ts';

export function warn(message: string): void {
  console.warn(`Scopewell: ${message}`);
}

export function warnIf(message: string | undefined): void {
  if (message) warn(message);
}

/** Wiring that works, but probably not as meant. Development and `verify` report it alike. */
export interface Doubt {
  readonly code: WarningCode;
  readonly message: string;
  /** The binding whose `silence` turns it off. */
  readonly binding: BindingRecord;
}

const warned = /* @__PURE__ */ new WeakMap<AnyKey, Set<WarningCode>>();

/** Warns once for each key and code. Inline bindings are new on each render, so they cannot count. */
export function warnOnce(doubt: Doubt | undefined): void {
  if (!doubt || doubt.binding.silence?.includes(doubt.code)) return;
  const { code, message, binding } = doubt;
  const codes = warned.get(binding.key) ?? new Set();
  if (codes.has(code)) return;
  warned.set(binding.key, codes.add(code));
  warn(`${message} If this is meant, add silence: ['${code}'] to the binding.`);
}

/** A scope as a message names it. */
export const describeScope = ({ name, parent }: ScopeRecord): string =>
  name === undefined ? (parent ? 'an unnamed scope' : 'the root scope') : `scope "${name}"`;
