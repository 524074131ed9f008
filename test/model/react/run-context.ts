// What the model's components pass down without the library.
import { createContext, useContext } from 'react';
import { AT_ROOT } from './tree.ts';

const NOTHING = [];

/** The script, with its witness and its services. */
export const Run = createContext();
/** The values that services must have. */
export const Expected = createContext(AT_ROOT);
/** It holds a function, as a retry would take records that have changed for other props. */
export const Within = createContext(() => NOTHING);
/** A number that changes apart from the tree, so that it is in no component's props. */
export const Note = createContext(0);

/** The mounts of the providers and the Suspense boundaries around a component, outermost first. */
export const useWithin = () => useContext(Within)();

/** Makes the record of a mount or a boundary. `getAround` gives what its children are within. */
export function recordWithin(within, fields) {
  const record = { ...fields, within, getAround: () => around };
  const around = [...within, record];
  return record;
}
