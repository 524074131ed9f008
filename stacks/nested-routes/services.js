// Each level has one service, which loads, starts and ends under a name such as "ann/north/1".
import { createContainer, inject, ownerSignal, service, token } from 'scopewell';
import { note, request } from './server.js';

export const User = token('User');
export const TenantId = token('TenantId');
export const OrderId = token('OrderId');

export const container = createContainer([]);

const serviceIn = (level, nameOf) =>
  service(
    level,
    async () => {
      const name = nameOf();
      const signal = inject(ownerSignal);
      await request(`load ${name}`, name.endsWith('careless') ? undefined : signal);
      return { name, closed: false };
    },
    {
      in: level,
      start: ({ name }) => note(`start ${name}`),
      dispose(it) {
        it.closed = true;
        note(`end ${it.name}`);
      },
    },
  );

export const Account = serviceIn('session', () => inject(User));
export const Tenant = serviceIn('tenant', () => `${inject(Account).name}/${inject(TenantId)}`);
export const Order = serviceIn('page', () => `${inject(Tenant).name}/${inject(OrderId)}`);
