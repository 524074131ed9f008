import { createContainer, type Scope } from 'scopewell';
import { appBindings } from './bindings.ts';

export const container = createContainer(appBindings);

// Editing a service runs this module again, and the container from before has to go.
if (import.meta.hot) {
  const kept = import.meta.hot.data as { container?: Scope };
  void kept.container?.dispose();
  kept.container = container;
}
