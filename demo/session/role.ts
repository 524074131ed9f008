import { token } from 'scopewell';

export const ROLES = {
  clerk: { name: 'Clerk', may: 'Takes and ships orders.' },
  manager: { name: 'Manager', may: 'Can also cancel an order.' },
} as const;

export type Role = keyof typeof ROLES;

/** Who is signed in. Each session's scope binds it. */
export const Role = token<Role>('Role');
