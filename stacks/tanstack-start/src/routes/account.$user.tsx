import { createFileRoute } from '@tanstack/react-router';
import { value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';
import { Cart, User } from '../services.js';

export const Route = createFileRoute('/account/$user')({ component: Account });

const CartView = () => <p>{useService(Cart).label}</p>;

function Account() {
  const { user } = Route.useParams();
  return (
    <ScopeProvider name="account" provide={[value(User, user)]} fallback="Loading">
      <CartView />
    </ScopeProvider>
  );
}
