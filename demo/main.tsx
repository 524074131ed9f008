// This comes first, so that the inspector records the start-up. A production build drops it.
import 'scopewell/devtools';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { ScopeProvider } from 'scopewell/react';
import { container } from './app/container.ts';
import { DeveloperTools } from './app/developer-tools.tsx';
import { routes } from './app/routes.tsx';

const router = createBrowserRouter(routes);

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <ScopeProvider scope={container}>
      <RouterProvider router={router} />
      {/* The inspector is outside every session, so that it can show one end. */}
      <DeveloperTools />
    </ScopeProvider>
  </StrictMode>,
);
