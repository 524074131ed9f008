import { createContainer, ownerScope, scoped, token, value } from 'scopewell';
import { bindings } from '../order-desk/services.js';

const Secret = token('Secret');
export const Session = token('Session');
export const Vault = token('Vault');
export const Audit = token('Audit');

export const secretBinding = value(Secret, process.env.SECRET);

export const container = createContainer([
  bindings,
  secretBinding,
  scoped(Vault, { deps: [Secret, Session], factory: (secret, session) => ({ secret, session }) }),
  scoped(Audit, { deps: [ownerScope], factory: (owner) => ({ owner }) }),
]);
