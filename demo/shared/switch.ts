import { createStore, type StoreApi } from 'zustand/vanilla';

/**
 * A setting that is on or off. It is state in a service rather than a binding in `provide`, because
 * other bindings would replace the page's scope, and every draft in it.
 */
export type Switch = StoreApi<boolean>;

export const createSwitch = (on = false): Switch => createStore(() => on);
