import { createContainer } from 'scopewell';
import { appBindings } from './bindings.ts';

// The entry file imports this, so after an edit to these bindings Vite reloads the page.
export const container = createContainer(appBindings);
