import { useDebugValue } from 'react';
import type { AnyKey } from '../core/keys.ts';

const nameOf = (key: AnyKey): string => key.name;

/** `useDebugValue` keeps no state, so production may skip it. In a long list even that call shows. */
export function showKeyInDevTools(key: AnyKey): void {
  // oxlint-disable-next-line react/rules-of-hooks
  useDebugValue(key, nameOf);
}
