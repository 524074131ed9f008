import { startTransition, StrictMode } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { RouterContextProvider } from 'react-router';
import { HydratedRouter } from 'react-router/dom';
import { value } from 'scopewell';
import { ScopeProvider } from 'scopewell/react';
import { container, User } from '../order-desk/services.js';
import { RequestScope, userOf } from './scopes.js';

const provide = [value(User, userOf(document.cookie))];
const scope = container.createScope({ name: 'request', provide });
const getContext = () => new RouterContextProvider(new Map([[RequestScope, scope]]));

startTransition(() => {
  hydrateRoot(
    document,
    <StrictMode>
      <ScopeProvider scope={scope}>
        <HydratedRouter getContext={getContext} />
      </ScopeProvider>
    </StrictMode>,
  );
});
