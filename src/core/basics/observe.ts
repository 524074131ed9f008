import type { Observer } from '../types/model.ts';
import { share, state } from './shared.ts';

const listeners = /* @__PURE__ */ share('observers', /* @__PURE__ */ new Set<Observer>());

/** Tells a tool of every container's events. Returns the function that stops that. */
export function observe(listener: Observer): () => void {
  listeners.add(listener);
  state.observer = (...event) => listeners.forEach((each) => each(...event));
  return () => {
    listeners.delete(listener);
    if (!listeners.size) state.observer = undefined;
  };
}
