import { injectable, ServiceContainerBuilder } from '@wroud/di';
import { ServiceProvider, useService, useServiceCreateScope } from '@wroud/di-react';
import { PerRow, Shared } from '../services.js';

injectable()(Shared);
injectable()(PerRow);
const root = new ServiceContainerBuilder().addSingleton(Shared).addScoped(PerRow).build();

export const Root = ({ children }) => <ServiceProvider provider={root}>{children}</ServiceProvider>;

export function Provider({ children }) {
  const { serviceProvider } = useServiceCreateScope();
  return <ServiceProvider provider={serviceProvider}>{children}</ServiceProvider>;
}

export const useShared = () => useService(Shared);
export const usePerRow = () => useService(PerRow);
