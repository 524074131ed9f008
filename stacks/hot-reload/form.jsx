'use client';
import { useEffect, useState } from 'react';
import { scoped } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { Api } from './services/api.js';
import { bindings } from './services/bindings.js';
import { Counter } from './services/counter.js';
import { Derived } from './services/derived.js';
import { Draft } from './services/draft.js';
import { Listed } from './services/listed.js';
import { Notes } from './services/notes.js';
import { Profile } from './services/profile.js';
import { createTax } from './services/tax.js';
import { Inline, Price, Tax } from './services/tokens.js';

const Line = ({ of }) => <li>{useService(of).label}</li>;

export function Form() {
  // The server would count its own instances.
  const [isInBrowser, setInBrowser] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setInBrowser(true));
    return () => clearTimeout(timer);
  }, []);
  if (!isInBrowser) return null;
  return (
    <ScopeProvider fallback="Loading">
      <h1>form v0</h1>
      <ul>
        {[Counter, Draft, Api, Derived, Profile].map((key) => (
          <Line key={key.name} of={key} />
        ))}
        <ScopeProvider provide={[scoped(Listed)]}>
          <Line of={Listed} />
        </ScopeProvider>
        <ScopeProvider provide={[scoped(Inline, { factory: () => ({ label: 'inline v0' }) })]}>
          <Line of={Inline} />
        </ScopeProvider>
        <ScopeProvider provide={[scoped(Tax, { factory: createTax })]}>
          <Line of={Tax} />
        </ScopeProvider>
        <ScopeProvider provide={bindings}>
          <Line of={Price} />
        </ScopeProvider>
        <ScopeProvider provide={[scoped(Notes)]}>
          <Line of={Notes} />
        </ScopeProvider>
      </ul>
    </ScopeProvider>
  );
}
