import { createFileRoute } from '@tanstack/react-router';
import { events } from '../services.js';

export const Route = createFileRoute('/events')({
  server: { handlers: { GET: () => Response.json(events) } },
});
