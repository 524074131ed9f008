import handler from '@tanstack/react-start/server-entry';
import { withResponseScope } from 'scopewell';
import { container } from './services.js';

export default {
  fetch: (request) =>
    withResponseScope(container, (scope) => handler.fetch(request, { context: { scope } }), {
      name: 'request',
      request,
    }),
};
