/// <reference lib="esnext.disposable" preserve="true" />
import type { ReactNode } from 'react';
import { handle } from '../core/basics/handle.ts';
import { checkOptions } from '../core/basics/options.ts';
import { invalid } from '../core/basics/scope-error.ts';
import { flatten } from '../core/bindings/bindings.ts';
import { publicBinding } from '../core/lookup/public-binding.ts';
import { createContainer } from '../core/scopes/scope.ts';
import type { Bindings, Scope, ScopeName } from '../core/types/types.ts';
import { ScopeProvider } from '../react/scope-provider.tsx';
import { fixtures } from './fixtures.ts';

/** What `createTestScope` takes. */
export interface TestScopeOptions {
  /** Bindings that take the place of the app's own for the same keys. Decorators still apply. */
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
  /** Disposes the container. The check of `watchForLeaks` does that too. */
  readonly dispose: () => Promise<void>;
}

/**
 * Makes a container from the app's bindings with some of them replaced, and a scope in it. The
 * replaced bindings are left out, so singletons, `eager` and `all` see only the overrides.
 */
export function createTestScope(bindings: Bindings, options: TestScopeOptions = {}): TestScope {
  if (!Array.isArray(bindings)) {
    throw invalid(
      'createTestScope() takes an array of bindings',
      'Pass what the app gives to createContainer(): a container may have built its singletons already.',
    );
  }
  checkOptions(options, ['overrides', 'name'], 'createTestScope()');
  const names = [options.name].flat();
  if (!names.length || names.some((name) => name !== undefined && typeof name !== 'string')) {
    throw invalid('The `name` of a test scope is a string, or a list of at least one');
  }

  const overrides = flatten(options.overrides);
  const replaced = new Set(overrides.filter((each) => !each.applyDecorators).map(({ key }) => key));
  const kept = flatten(bindings).filter((each) => each.applyDecorators || !replaced.has(each.key));
  const container = createContainer([...kept, ...overrides].map(publicBinding));
  let scope = container;
  fixtures.add(container);
  for (const name of names) fixtures.add((scope = scope.createScope({ name })));

  const dispose = (): Promise<void> => container.dispose();
  const wrapper: TestScope['wrapper'] = ({ children }) => (
    <ScopeProvider scope={scope}>{children}</ScopeProvider>
  );
  return handle({ scope, wrapper, dispose }, { async: dispose });
}
