import { createContext, type Context } from 'react';
import { fault } from '../../core/basics/scope-error.ts';
import { share } from '../../core/basics/shared.ts';
import type { Scope } from '../../core/types/types.ts';
import { inDevelopment } from '../dev/development.ts';
import type { ProviderContext } from '../model/model.ts';

interface Contexts {
  readonly forHooks: Context<ProviderContext | undefined>;
  /** Absent if a bundler has dropped `ScopeContext`. Each provider is then one component lighter. */
  forClasses?: Context<Scope | undefined>;
}

/** Copies of this package share their contexts if they also share their copy of React. */
function sharedContexts(): Contexts {
  const byReact = share('contexts', new WeakMap<object, Contexts>());
  if (!byReact.has(createContext)) {
    byReact.set(createContext, { forHooks: createContext<ProviderContext | undefined>(undefined) });
  }
  return byReact.get(createContext)!;
}

export const contexts = /* @__PURE__ */ sharedContexts();

export const noProvider = (): Error =>
  fault(
    'no-scope',
    'No <ScopeProvider> above',
    inDevelopment((dev) => dev.adviseNoProvider()),
  );

const addContextForClasses = (): Context<Scope | undefined> =>
  (contexts.forClasses ??= createContext<Scope | undefined>(undefined));

// This has to stay in the module that the provider imports. It then exists before any provider
// mounts, also when only a lazy route imports it.
/** The nearest provider's scope, for a class component's `static contextType`. */
export const ScopeContext: Context<Scope | undefined> = /* @__PURE__ */ addContextForClasses();
