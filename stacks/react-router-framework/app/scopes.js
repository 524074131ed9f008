import { createContext } from 'react-router';
import { scopeFamily, value } from 'scopewell';
import { container, OrderId, timeout } from '../order-desk/services.js';

/** The scope of the request on the server, and that of the visit in the browser. */
export const RequestScope = createContext();

export const userOf = (cookies) => /\buser=(\w+)/.exec(cookies ?? '')?.[1] ?? 'guest';

const pageOf = (id) => ({ name: 'page', provide: [value(OrderId, id)] });
export const orders = scopeFamily(container, pageOf, { timeout });
