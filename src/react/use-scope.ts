import { useContext } from 'react';
import { advise, fault } from '../core/errors.ts';
import type { ScopeNode } from '../core/scope.ts';
import type { Scope } from '../core/types.ts';
import { ScopeContext } from './context.ts';

export function useScopeNode(): ScopeNode {
  const scope = useContext(ScopeContext)?.scope;
  if (!scope) throw fault('no-scope', 'No <ScopeProvider> above', advise('noProvider'));
  return scope;
}

/** The scope of the nearest provider. */
export const useScope: () => Scope = useScopeNode;
