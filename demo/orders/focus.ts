// The ids of the elements between which the focus moves when a form opens or closes.

export const NEW_ORDER_ID = 'new-order';

export const rowIdOf = (orderId: string): string => `row-${orderId}`;

export const windowIdOf = (orderId: string): string => `window-${orderId}`;

/** Focuses the first of these elements that is in the document. */
export function focusFirst(...ids: string[]): void {
  ids
    .map((id) => document.getElementById(id))
    .find(Boolean)
    ?.focus();
}
