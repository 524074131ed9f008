import { hold, owned, ownerScope } from 'scopewell';
import { Audit, secretBinding, Vault } from '../container.server.js';
import { orders, RequestScope } from '../scopes.js';

// Everything here is a mistake to return. The framework writes it all into the page.
export function loader({ context }) {
  const scope = context.get(RequestScope);
  const family = orders.under(scope);
  const held = hold(scope);
  held.dispose();
  return {
    control: 'written-by-the-serialiser',
    vaultHasSecret: scope.get(Vault).secret.length > 0,
    scope,
    container: scope.parent,
    owner: scope.get(ownerScope),
    service: scope.get(Audit),
    family,
    acquired: family.acquire('A'),
    owned: scope.get(owned(Vault))(),
    held,
    binding: secretBinding,
  };
}

export default function Careless({ loaderData }) {
  return <h1>{loaderData.vaultHasSecret ? 'The vault is open' : 'The vault is empty'}</h1>;
}
