import { createContainer, inject, service, token } from 'scopewell';

/** What has been built and disposed, on this side. */
export const events = (globalThis.events ??= []);

export const User = token('User');

async function loadCart() {
  const label = `cart of ${inject(User)}`;
  await new Promise((resolve) => setTimeout(resolve, 50));
  events.push(`+${label}`);
  return { label, dispose: () => events.push(`-${label}`) };
}

export const Cart = service('Cart', loadCart, { in: 'account' });

export const container = createContainer([]);
