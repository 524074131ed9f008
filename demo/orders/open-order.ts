import { value } from 'scopewell';
import type { Dialogs } from 'scopewell/dialogs';
import { OrderId } from '../order-form/order-id.ts';
import { OrderWindow } from '../order-form/order-window.tsx';
import { focusFirst, NEW_ORDER_ID, rowIdOf, windowIdOf } from './focus.ts';

/** Opens an order in a scope below the page's. An order that is open already only gets the focus. */
export async function openOrder(dialogs: Dialogs, id: string, opener = rowIdOf(id)): Promise<void> {
  focusFirst(windowIdOf(id));
  const provide = [value(OrderId, id)];
  const closed = await dialogs.open(OrderWindow, {}, { id, name: 'form', provide });
  // A search or scrolling may have taken the row away.
  if (closed?.hadFocus) focusFirst(opener, NEW_ORDER_ID);
}

export function openNewOrder(dialogs: Dialogs): Promise<void> {
  // Not randomUUID, which plain HTTP lacks: there the form should open and say what is wrong.
  const parts = crypto.getRandomValues(new Uint32Array(4));
  return openOrder(dialogs, Array.from(parts, (it) => it.toString(16)).join('-'), NEW_ORDER_ID);
}
