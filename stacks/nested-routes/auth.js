import { useSyncExternalStore } from 'react';
import { sessions } from './families.ts';

const listeners = new Set();
let user = 'ann';

function subscribe(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useUser = () => useSyncExternalStore(subscribe, () => user);

export function requireUser() {
  if (!user) throw new Error('Nobody is signed in.');
  return user;
}

export function signIn(name) {
  user = name;
  for (const listener of listeners) listener();
}

export function signOut() {
  signIn(undefined);
  return sessions.reset();
}
