import { desk } from '../../order-desk/services.js';

/** What the server has built and disposed since the last call. */
export const loader = () => Response.json(desk.events.splice(0));
