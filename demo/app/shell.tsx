import { useState, type ReactNode } from 'react';
import { NavLink, Outlet, useNavigation } from 'react-router';
import { Inspector } from 'scopewell/devtools';
import { ScopeProvider } from 'scopewell/react';
import { CustomersPage } from '../customers/customers-page.tsx';
import { ExportStatus } from '../export/export-status.tsx';
import { OrdersPage } from '../orders/orders-page.tsx';
import { container } from './container.ts';
import { KeptAlive } from './kept-alive.tsx';

export function Shell(): ReactNode {
  const [inspecting, setInspecting] = useState(true);
  const navigating = useNavigation().state !== 'idle';
  return (
    <ScopeProvider scope={container}>
      <header className="masthead">
        <span className="brand">
          <img src="/favicon.svg" alt="" width={24} height={24} />
          Order desk
        </span>
        <nav aria-label="Pages">
          <NavLink to="/orders">Orders</NavLink>
          <NavLink to="/customers">Customers</NavLink>
          <NavLink to="/reports">Reports</NavLink>
        </nav>
        <span className="muted disclaimer">Fictional sample data, stored in this browser</span>
        <button type="button" aria-pressed={inspecting} onClick={() => setInspecting(!inspecting)}>
          Inspector
        </button>
      </header>
      <div className="workspace">
        <main aria-busy={navigating}>
          <KeptAlive path="/orders/:number?">
            <OrdersPage />
          </KeptAlive>
          <KeptAlive path="/customers">
            <CustomersPage />
          </KeptAlive>
          <Outlet />
          <ExportStatus />
        </main>
        <aside aria-label="Developer tools" hidden={!inspecting}>
          <Inspector scope={container} />
        </aside>
      </div>
    </ScopeProvider>
  );
}
