// The services of the three router apps. The tests read `globalThis.desk`.
import { createContainer, ownerSignal, scoped, token, value } from 'scopewell';

export const desk = (globalThis.desk ??= { events: [], usedAfterDisposal: [] });

export const OrderId = token('OrderId');
export const Order = token('Order');
export const User = token('User');

/** How long a loaded scope waits for its page. It is short so that the tests can see it end. */
export const timeout = 4000;

async function openOrder(id, user, signal) {
  if (id === 'missing') throw new Error('No such order');
  if (id === 'endless') {
    desk.events.push('loading endless');
    await new Promise((resolve) => signal.addEventListener('abort', resolve));
    desk.events.push('cancelled endless');
    throw signal.reason;
  }
  await new Promise((resolve) => setTimeout(resolve, 100));
  desk.events.push(`+${id}`);
  const order = { id, user, closed: false };
  order.dispose = () => {
    order.closed = true;
    desk.events.push(`-${id}`);
  };
  return order;
}

export const bindings = [
  value(User, 'guest'),
  scoped(Order, { in: 'page', deps: [OrderId, User, ownerSignal], factory: openOrder }),
];

export const container = createContainer(bindings);
