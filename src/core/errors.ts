// The facts of the core's errors. Their fixes are in advice.ts, which production bundles drop.
import { advice, type Advice } from './advice.ts';
import type { AnyKey } from './keys.ts';
import type { Recipe } from './model.ts';
import { ScopeError, type ScopeErrorCode } from './scope-error.ts';
import type { ScopeNode } from './scope.ts';

export function advise<Topic extends keyof Advice>(
  topic: Topic,
  ...details: Parameters<Advice[Topic]>
): string {
  // Bundlers replace the expression. Without one, `process` may not exist.
  try {
    if (process.env.NODE_ENV !== 'production') {
      return ' ' + (advice[topic] as (...details: unknown[]) => string)(...details);
    }
  } catch {}
  return '';
}

/** Every message has one form: the fact, the path if there is one, then the fix. */
export const fault = (
  code: ScopeErrorCode,
  fact: string,
  fix: string,
  path: readonly string[] = [],
): ScopeError =>
  new ScopeError(code, `${fact}${path.length > 1 ? ': ' + path.join(' → ') : ''}.${fix}`, path);

const describe = ({ key, lifetime, in: names }: Recipe): string =>
  `${key.name} (${lifetime}${names ? ' in ' + names.join(' or ') : ''})`;

export const invalid = (fact: string, fix = ''): ScopeError => fault('invalid', fact, fix);

export const missing = (key: AnyKey, scope: ScopeNode, path: string[], askedIn = scope) =>
  fault('missing', `${key.name} has no binding`, advise('missing', key, scope, askedIn), path);

export const cycle = (key: AnyKey, path: string[]): ScopeError =>
  fault('cycle', `${key.name} depends on itself`, advise('cycle'), path);

export const captive = (holder: Recipe, held: Recipe, path: string[]): ScopeError =>
  fault(
    'captive',
    `${describe(holder)} would keep ${describe(held)} past its scope`,
    advise('captive', holder, held),
    path,
  );

export const noScope = (binding: Recipe, scope: ScopeNode, path: string[]): ScopeError =>
  fault(
    'no-scope',
    `${describe(binding)} has no scope to live in`,
    advise('noScope', binding, scope),
    path,
  );

export const disposed = (scope: ScopeNode, path?: string[]): ScopeError =>
  fault(
    'disposed',
    `${scope.name ? `Scope "${scope.name}"` : 'The scope'} is disposed`,
    advise('disposed'),
    path,
  );

export const limit = (what: string, most: number, path?: string[]): ScopeError =>
  new ScopeError('limit', `More than ${most} nested ${what}.${advise('limit')}`, path);
