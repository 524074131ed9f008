// A tab stays signed in across a reload. Where the browser blocks storage, it has to sign in again.
import { ROLES, type Role } from './role.ts';

const KEY = 'scopewell-order-desk-role';

export function rememberedRole(): Role | undefined {
  try {
    const role = sessionStorage.getItem(KEY) ?? '';
    return Object.hasOwn(ROLES, role) ? (role as Role) : undefined;
  } catch {
    return undefined;
  }
}

export function rememberRole(role: Role | undefined): void {
  try {
    if (role) sessionStorage.setItem(KEY, role);
    else sessionStorage.removeItem(KEY);
  } catch {
    // The database is blocked too, and the pages say so.
  }
}
