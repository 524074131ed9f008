// The facts of the core's errors. Their fixes are in advice.ts, which production bundles drop.
import { nameOf } from './basics/kinds.ts';
import { fault, invalid, type ScopeError } from './basics/scope-error.ts';
import { inDevelopment } from './dev/development.ts';
import type { AnyKey } from './types/keys.ts';
import type { BindingRecord, ScopeRecord } from './types/model.ts';

const describe = ({ key, lifetime, in: names }: BindingRecord): string =>
  `${nameOf(key)} (${lifetime}${names ? ' in ' + names.join(' or ') : ''})`;

export const notKey = (what: string, found: unknown): ScopeError =>
  invalid(
    `${what} is not a key`,
    inDevelopment((dev) => dev.adviseNotKey(found)),
  );

export const missing = (
  key: AnyKey,
  scope: ScopeRecord,
  path: string[],
  askedIn: ScopeRecord,
): ScopeError =>
  fault(
    'missing',
    `${nameOf(key)} has no binding`,
    inDevelopment((dev) => dev.adviseMissing(key, scope, askedIn)),
    path,
  );

export const cycle = (key: AnyKey, path: string[]): ScopeError =>
  fault(
    'cycle',
    `${nameOf(key)} depends on itself`,
    inDevelopment((dev) => dev.adviseCycle(key)),
    path,
  );

export const captive = (captor: BindingRecord, held: BindingRecord, path: string[]): ScopeError =>
  fault(
    'captive',
    `${describe(captor)} would keep ${describe(held)} past its scope`,
    inDevelopment((dev) => dev.adviseCaptive(captor, held)),
    path,
  );

export const noScope = (binding: BindingRecord, scope: ScopeRecord, path: string[]): ScopeError =>
  fault(
    'no-scope',
    `${describe(binding)} has no scope to live in`,
    inDevelopment((dev) => dev.adviseNoScope(binding, scope)),
    path,
  );

export const disposed = (scope: ScopeRecord, path?: string[]): ScopeError =>
  fault(
    'disposed',
    `${scope.name ? `Scope "${scope.name}"` : 'The scope'} is disposed`,
    inDevelopment((dev) => dev.adviseDisposed()),
    path,
  );

export const limit = (what: string, most: number, path?: string[]): ScopeError =>
  Object.assign(
    fault(
      'limit',
      `More than ${most} nested ${what}`,
      inDevelopment((dev) => dev.adviseLimit()),
    ),
    {
      // The path is too long for the message.
      path: path ?? [],
    },
  );
