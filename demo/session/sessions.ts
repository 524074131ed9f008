import { scopeFamily, value } from 'scopewell';
import { container } from '../app/container.ts';
import { Role } from './role.ts';

/** The scope of whoever is signed in. It is a family's, so that a route's loader can reach it too. */
export const sessions = scopeFamily(container, (role: Role) => ({
  name: 'session',
  provide: [value(Role, role)],
  // A save in flight holds the scopes above it. With no grace, signing out does not wait for it.
  grace: 0,
}));
