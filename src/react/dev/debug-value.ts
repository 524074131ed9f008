import { useDebugValue } from 'react';
import { keyOf } from '../../core/basics/kinds.ts';
import type { KeyOrRelationship } from '../../core/types/model.ts';

const nameOf = (key: KeyOrRelationship): string => keyOf(key)?.name;

/** `useDebugValue` keeps no state, so production may skip it. In a long list even that call shows. */
export function showKeyInDevTools(key: KeyOrRelationship): void {
  // oxlint-disable-next-line react/rules-of-hooks
  useDebugValue(key, nameOf);
}
