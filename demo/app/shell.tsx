import { useState, type ReactNode } from 'react';
import { NavLink, Outlet, useNavigation } from 'react-router';
import { ScopeProvider } from 'scopewell/react';
import { CustomersPage } from '../customers/customers-page.tsx';
import { ExportStatus } from '../export/export-status.tsx';
import { OrdersPage } from '../orders/orders-page.tsx';
import { container } from './container.ts';
import { DeveloperTools } from './developer-tools.tsx';
import { KeptAlive } from './kept-alive.tsx';

export function Shell(): ReactNode {
  const [inspecting, setInspecting] = useState(true);
  const navigating = useNavigation().state !== 'idle';
  return (
    <ScopeProvider scope={container}>
      <header className="masthead">
        <span className="brand">
          <img src="/favicon.svg" alt="" width={24} height={24} />
          Scopewell <span className="muted">order desk</span>
        </span>
        <nav aria-label="Pages">
          <NavLink to="/orders">Orders</NavLink>
          <NavLink to="/customers">Customers</NavLink>
          <NavLink to="/reports">Reports</NavLink>
        </nav>
        <span className="muted disclaimer">
          A demo of dependency injection for React. Its data is fictional, and stays in this
          browser.
        </span>
        <button type="button" aria-pressed={inspecting} onClick={() => setInspecting(!inspecting)}>
          Inspector
        </button>
      </header>
      <div className="workspace">
        <main aria-busy={navigating}>
          <KeptAlive path="/orders/:numbers?">
            <OrdersPage />
          </KeptAlive>
          <KeptAlive path="/customers">
            <CustomersPage />
          </KeptAlive>
          <Outlet />
          <ExportStatus />
        </main>
        <DeveloperTools hidden={!inspecting} />
      </div>
    </ScopeProvider>
  );
}
