import { Outlet } from 'react-router';
import { FamilyProvider, useScope } from 'scopewell/react';
import { OrderPage } from '../../order-desk/pages.jsx';
import { Order } from '../../order-desk/services.js';
import { orders, RequestScope } from '../scopes.js';

const load = ({ context, params, request }) =>
  orders.under(context.get(RequestScope)).load(params.id, [Order], request.signal);

export { load as loader, load as clientLoader };
export { Failed as ErrorBoundary } from '../../order-desk/pages.jsx';

export default function OrderRoute({ params }) {
  return (
    <FamilyProvider family={orders.under(useScope())} id={params.id}>
      <OrderPage>
        <Outlet />
      </OrderPage>
    </FamilyProvider>
  );
}
