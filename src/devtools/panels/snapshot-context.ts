import { createContext, useContext } from 'react';
import type { Snapshot } from '../read/store.ts';

// In development React compares the props of each component in depth, for its performance tracks.
// With thousands of rows that would take longer than the render, so nothing large is a prop.
export const SnapshotContext = /* @__PURE__ */ createContext<Snapshot>(undefined!);

export const useSnapshot = (): Snapshot => useContext(SnapshotContext);
