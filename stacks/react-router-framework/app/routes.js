import { index, route } from '@react-router/dev/routes';

export default [
  index('routes/home.js'),
  route('orders/:id', 'routes/order.jsx', [
    route('lines', 'routes/lines.js'),
    route('admin', 'routes/admin.js'),
  ]),
  route('careless', 'routes/careless.jsx'),
  route('shared/:id', 'routes/shared.js'),
  route('events', 'routes/events.js'),
];
