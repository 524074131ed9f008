import type { Instance, Recipe } from './model.ts';
import type { ScopeNode } from './scope.ts';

export type Observer = (
  ...event:
    | [type: 'bind', binding: Recipe]
    // `change`: it was committed, held or released, or its disposal began.
    | [type: 'create' | 'change' | 'end', scope: ScopeNode]
    | [type: 'build' | 'dispose', instance: Instance]
) => void;

/** Seam: tools hear of every container's events. Some come during a render; it must not throw. */
export let observer: Observer | undefined;

const listeners = /* @__PURE__ */ new Set<Observer>();

/** Adds a listener, and returns the function that removes it. */
export function observe(listener: Observer): () => void {
  listeners.add(listener);
  observer = (...event) => listeners.forEach((each) => each(...event));
  return () => {
    listeners.delete(listener);
    if (!listeners.size) observer = undefined;
  };
}
