import { createRouter } from '@tanstack/react-router';
import { getGlobalStartContext } from '@tanstack/react-start';
import { ScopeProvider } from 'scopewell/react';
import { routeTree } from './routeTree.gen';
import { container } from './services.js';

export function getRouter() {
  const scope = getGlobalStartContext()?.scope ?? container;
  const Wrap = ({ children }) => <ScopeProvider scope={scope}>{children}</ScopeProvider>;
  return createRouter({ routeTree, Wrap });
}
