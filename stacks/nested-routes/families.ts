import { scopeFamily, value, type ScopeName, type Token } from 'scopewell';
import { container, OrderId, TenantId, User } from './services.js';

const level = (name: ScopeName, Id: Token<string>, grace?: number) =>
  scopeFamily(container, (id) => ({ name, provide: [value(Id, id)], grace }));
export const sessions = level('session', User, 0);
export const tenants = level('tenant', TenantId);
export const pages = level('page', OrderId);
