import { token } from 'scopewell';

/** The order that a form edits. Each form's provider binds it. */
export const OrderId = token<string>('OrderId');
