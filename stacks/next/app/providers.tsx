'use client';
import type { ReactNode } from 'react';
import { value } from 'scopewell';
import { ScopeProvider } from 'scopewell/react';
import { container, Name } from '../services/client';
import { responseSignal } from '../services/response-signal';

export function AppScope({ children }: { children: ReactNode }) {
  return (
    <ScopeProvider name="app" container={container} signal={responseSignal()}>
      {children}
    </ScopeProvider>
  );
}

export function AccountScope({ name, children }: { name: string; children: ReactNode }) {
  return (
    <ScopeProvider name="account" provide={[value(Name, name)]} fallback="Loading">
      {children}
    </ScopeProvider>
  );
}
