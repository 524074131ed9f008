// What `scopewell/react` is to a Server Component: the same exports, with a provider that explains
// which props cannot be sent to the client. React's own error names neither the prop nor the cure.
import type { ReactNode } from 'react';
import { invalid } from '../core/basics/scope-error.ts';
import { ScopeProvider as ClientProvider, type ScopeProviderProps } from './index.ts';

export * from './index.ts';

/** What a 'use client' file exports is a reference here, which has `$$typeof` and can be sent. */
const isServerObject = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !('$$typeof' in value);

/** Gives the Client Components below it a scope of their own. */
export function ScopeProvider(props: ScopeProviderProps): ReactNode {
  for (const prop of ['provide', 'container', 'scope', 'signal'] as const) {
    if ([props[prop] as unknown].flat(Infinity).some(isServerObject)) {
      throw invalid(
        `A Server Component cannot pass \`${prop}\` to a ScopeProvider`,
        "Bindings and scopes cannot be sent to the browser. Render this provider in a file that starts with 'use client', and pass that component plain data.",
      );
    }
  }
  return <ClientProvider {...props} />;
}
