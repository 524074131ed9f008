import { createContext, type Context } from 'react';
import { share } from '../core/shared.ts';
import type { Scope } from '../core/types.ts';
import type { ProviderContext } from './model.ts';

/** Copies of this package share a context if they also share their copy of React. */
function sharedContext<T>(name: string): Context<T | undefined> {
  const byReact = share(name, new WeakMap<object, Context<T | undefined>>());
  if (!byReact.has(createContext))
    byReact.set(createContext, createContext<T | undefined>(undefined));
  return byReact.get(createContext)!;
}

/** The nearest provider's scope, for a class component's `static contextType`. */
export const ScopeContext: Context<Scope | undefined> =
  /* @__PURE__ */ sharedContext('ScopeContext');

/** What the hooks read. */
export const HooksContext = /* @__PURE__ */ sharedContext<ProviderContext>('HooksContext');
