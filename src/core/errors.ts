// The facts of the core's errors. Their fixes are in advice.ts, which production bundles drop.
import { inDevelopment } from './dev/development.ts';
import type { AnyKey } from './types/keys.ts';
import type { BindingRecord, ScopeRecord } from './types/model.ts';
import { fault, invalid, type ScopeError } from './basics/scope-error.ts';

const describe = ({ key, lifetime, in: names }: BindingRecord): string =>
  `${key.name} (${lifetime}${names ? ' in ' + names.join(' or ') : ''})`;

export const notKey = (what: string, found: unknown): ScopeError =>
  invalid(`${what} is not a key`, inDevelopment('adviseNotKey', found));

export const missing = (
  key: AnyKey,
  scope: ScopeRecord,
  path: string[],
  askedIn: ScopeRecord,
): ScopeError =>
  fault(
    'missing',
    `${key.name} has no binding`,
    inDevelopment('adviseMissing', key, scope, askedIn),
    path,
  );

export const cycle = (key: AnyKey, path: string[]): ScopeError =>
  fault('cycle', `${key.name} depends on itself`, inDevelopment('adviseCycle'), path);

export const captive = (holder: BindingRecord, held: BindingRecord, path: string[]): ScopeError =>
  fault(
    'captive',
    `${describe(holder)} would keep ${describe(held)} past its scope`,
    inDevelopment('adviseCaptive', holder, held),
    path,
  );

export const noScope = (binding: BindingRecord, scope: ScopeRecord, path: string[]): ScopeError =>
  fault(
    'no-scope',
    `${describe(binding)} has no scope to live in`,
    inDevelopment('adviseNoScope', binding, scope),
    path,
  );

export const disposed = (scope: ScopeRecord, path?: string[]): ScopeError =>
  fault(
    'disposed',
    `${scope.name ? `Scope "${scope.name}"` : 'The scope'} is disposed`,
    inDevelopment('adviseDisposed'),
    path,
  );

export const limit = (what: string, most: number, path?: string[]): ScopeError =>
  Object.assign(fault('limit', `More than ${most} nested ${what}`, inDevelopment('adviseLimit')), {
    // The path is too long for the message.
    path: path ?? [],
  });
