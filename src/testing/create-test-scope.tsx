/// <reference lib="esnext.disposable" preserve="true" />
import type { ReactNode } from 'react';
import { handle } from '../core/basics/handle.ts';
import { checkOptions } from '../core/basics/options.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { flatten } from '../core/bindings/bindings.ts';
import { disposeScope } from '../core/instances/disposal.ts';
import { createScopeRecord, openScope } from '../core/scopes/create-scope.ts';
import { publicScope, scopeRecordOf } from '../core/scopes/scope.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Bindings, Scope, ScopeName } from '../core/types/types.ts';
import { ScopeProvider } from '../react/scope-provider.tsx';
import { fixtures } from './fixtures.ts';
import { enforce } from './overrides.ts';
import { takeOver } from './take-over.ts';

/** What `createTestScope` takes. */
export interface TestScopeOptions {
  /** Bindings that take the place of the app's own for the same keys. A `fake` also wins over a provider's. Decorators still apply. */
  readonly overrides?: Bindings | undefined;
  /** The scope's name, for `scoped(key, { in })`. Several make nested scopes, outermost first. */
  readonly name?: ScopeName | readonly ScopeName[] | undefined;
}

/** A scope in a container of its own, for one test. Works with `await using`. */
export interface TestScope extends AsyncDisposable {
  /** What the rendered components resolve from. */
  readonly scope: Scope;
  /** The `wrapper` option of Testing Library's `render` and `renderHook`. */
  readonly wrapper: (props: { readonly children?: ReactNode }) => ReactNode;
  /** Disposes all that the test has built. The check of `watchForLeaks` does that too. */
  readonly dispose: () => Promise<void>;
}

/**
 * Makes a container like the app's with some bindings replaced, and a scope in it. Given the app's
 * container, it also takes that one's place until it is disposed, so that families, loaders and
 * providers which name that container get the test's services too.
 */
export function createTestScope(app: Scope | Bindings, options: TestScopeOptions = {}): TestScope {
  const own = Array.isArray(app) ? undefined : containerToTakeOver(app);
  checkOptions(options, ['overrides', 'name'], 'createTestScope()');
  const names = [options.name].flat();
  if (!names.length || names.some((name) => name !== undefined && typeof name !== 'string')) {
    throw invalid('The `name` of a test scope is a string, or a list of at least one');
  }

  const overrides = flatten(options.overrides);
  const replaced = new Set(overrides.filter((each) => !each.applyDecorators).map(({ key }) => key));
  const kept = (own?.madeOf ?? flatten(app as Bindings)).filter(
    (each) => each.applyDecorators || !replaced.has(each.key),
  );
  const root = createScopeRecord(undefined, undefined, [...kept, ...overrides], true);
  const dispose = own ? takeOver(app as Scope, root) : () => disposeScope(root, true);
  fixtures.set(root, dispose);
  enforce(root, overrides);
  let innermost = openScope(root);
  for (const name of names) {
    innermost = createScopeRecord(innermost, name);
    fixtures.set(innermost, undefined);
    openScope(innermost);
  }

  const scope = publicScope(innermost);
  const wrapper: TestScope['wrapper'] = ({ children }) => (
    <ScopeProvider scope={scope}>{children}</ScopeProvider>
  );
  return handle({ scope, wrapper, dispose }, { async: dispose });
}

function containerToTakeOver(app: unknown): ScopeRecord {
  const record = scopeRecordOf(
    app,
    'The first argument of createTestScope(), if it is no array of bindings,',
  );
  if (fixtures.has(record) && record.isContainer) {
    throw invalid(
      'This container has an open test scope already',
      'Write `await using test = createTestScope(…)`, or await its dispose(). Tests that run at the same time need one each from an array of bindings.',
    );
  }
  if (!record.madeOf)
    throw invalid('createTestScope() takes a container, and not a scope below one');
  return record;
}
