import type { ReactNode } from 'react';
import { NavLink, Outlet } from 'react-router';
import { DialogOutlet } from 'scopewell/dialogs';
import { useService } from 'scopewell/react';
import { CustomersPage } from '../customers/customers-page.tsx';
import { ExportStatus } from '../export/export-status.tsx';
import { OrdersPage } from '../orders/orders-page.tsx';
import { FailedSaves } from '../session/failed-saves.tsx';
import { Role, ROLES } from '../session/role.ts';
import { SignOutButton } from '../session/sign-out-button.tsx';
import { KeptAlive } from './kept-alive.tsx';
import { Layout } from './layout.tsx';

/** All that a signed-in person sees. */
export function Desk(): ReactNode {
  const role = useService(Role);
  return (
    <Layout
      navigation={
        <nav aria-label="Pages">
          <NavLink to="/orders">Orders</NavLink>
          <NavLink to="/customers">Customers</NavLink>
          <NavLink to="/reports">Reports</NavLink>
        </nav>
      }
      account={
        <>
          <span className="badge role">{ROLES[role].name}</span>
          <SignOutButton />
        </>
      }
    >
      <KeptAlive path="/orders/:numbers?">
        <OrdersPage />
      </KeptAlive>
      <KeptAlive path="/customers">
        <CustomersPage />
      </KeptAlive>
      <Outlet />
      <div className="dock">
        <FailedSaves />
        <ExportStatus />
      </div>
      <DialogOutlet />
    </Layout>
  );
}
