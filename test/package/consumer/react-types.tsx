import { token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';

export * as devtools from 'scopewell/devtools';
export * as testing from 'scopewell/testing';

const Count = token<number>('Count');

// @ts-expect-error The types have not decayed to `any`.
const Counter = (): string => useService(Count);

export const app = (
  <ScopeProvider provide={[value(Count, 1)]}>
    <Counter />
  </ScopeProvider>
);
