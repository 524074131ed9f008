// The usual provider by hand. It is wrong under StrictMode, Suspense and Activity.
import { createContext, useContext, useEffect, useState } from 'react';
import { PerRow, Shared } from '../services.js';

const SharedContext = createContext();
const RowContext = createContext();
const shared = new Shared();

export const Root = ({ children }) => <SharedContext value={shared}>{children}</SharedContext>;

export function Provider({ children }) {
  const [service] = useState(() => new PerRow());
  useEffect(() => () => service.dispose(), [service]);
  return <RowContext value={service}>{children}</RowContext>;
}

export const useShared = () => useContext(SharedContext);
export const usePerRow = () => useContext(RowContext);
