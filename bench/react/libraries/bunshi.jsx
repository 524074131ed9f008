import { createScope, molecule, onUnmount, use } from 'bunshi';
import { ScopeProvider, useMolecule } from 'bunshi/react';
import { PerRow, Shared } from '../services.js';

const RowScope = createScope(undefined);
const SharedMolecule = molecule(() => new Shared());
const RowMolecule = molecule(() => {
  // oxlint-disable-next-line react/rules-of-hooks
  use(RowScope);
  const service = new PerRow();
  onUnmount(() => service.dispose());
  return service;
});

export const Root = ({ children }) => children;
export const Provider = ({ children }) => (
  <ScopeProvider scope={RowScope} uniqueValue>
    {children}
  </ScopeProvider>
);
export const useShared = () => useMolecule(SharedMolecule);
export const usePerRow = () => useMolecule(RowMolecule);
