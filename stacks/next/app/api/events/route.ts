import { events } from '../../../services/events';

export const POST = () => Response.json(events);
