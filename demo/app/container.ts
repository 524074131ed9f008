import { createContainer, type Scope } from 'scopewell';
import { appBindings } from './bindings.ts';

export const container = createContainer(appBindings);

// Editing a service runs this module again, and the container from before has to go.
// Vitest has a `hot` too, but no `data` in it.
if (import.meta.hot?.data) {
  const kept = import.meta.hot.data as { container?: Scope };
  void kept.container?.dispose();
  kept.container = container;
}
