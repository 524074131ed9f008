import { useEffect, useInsertionEffect, useSyncExternalStore, type ReactNode } from 'react';
import { entryOf } from '../core/basics/maps.ts';
import { NONE } from '../core/basics/shared.ts';
import { useRenderScope, useScope } from '../react/hooks/use-scope.ts';
import type { RenderScope } from '../react/model/model.ts';
import { ScopeProvider } from '../react/scope-provider.tsx';
import { noteUnmounted } from './form.ts';
import { outletsOf, subscribe, type Outlet } from './outlets.ts';
import type { OpenDialog } from './types.ts';

/** The props of `DialogOutlet`. */
export interface DialogOutletProps {
  /** Lays the forms out. It has to render the `element` of each. By default they follow each other. */
  readonly children?: (forms: readonly OpenDialog[]) => ReactNode;
}

/** Shows the forms that are opened from the scope around it, or from a scope below that. */
export function DialogOutlet({ children }: DialogOutletProps): ReactNode {
  // A provider knows a true unmount from what StrictMode, Suspense and Activity do, so it tells the outlet.
  return (
    <ScopeProvider scope={useScope()}>
      <Forms layOut={children} />
    </ScopeProvider>
  );
}

const outlets = /* @__PURE__ */ new WeakMap<RenderScope, Outlet>();

const newOutlet = (renderScope: RenderScope): Outlet => ({
  renderScope,
  forms: NONE,
  onUnmounted: new Map(),
  isVisible: false,
});

function Forms({ layOut }: { layOut: DialogOutletProps['children'] }): ReactNode {
  const outlet = entryOf(outlets, useRenderScope(), newOutlet);
  const read = (): readonly OpenDialog[] => outlet.forms;
  const forms = useSyncExternalStore(subscribe, read, read);
  // This runs before any effect of the same commit that could open a form.
  useInsertionEffect(() => register(outlet), [outlet]);
  useEffect(() => watchUnmounts(outlet, forms), [outlet, forms]);
  return layOut ? layOut(forms) : forms.map((form) => form.element);
}

function register(outlet: Outlet): void {
  const { renderScope } = outlet;
  const mounted = outletsOf(renderScope.scope.root);
  if (mounted.has(outlet)) return;
  mounted.add(outlet);
  (renderScope.dependents ??= new Set()).add(function end() {
    renderScope.dependents!.delete(end);
    mounted.delete(outlet);
    outlet.isVisible = false;
    for (const form of outlet.forms) form.close();
    noteUnmounted(outlet, NONE);
  });
}

/** An effect runs after the cleanups of its commit, so the forms that are not among these have had theirs. */
function watchUnmounts(outlet: Outlet, onScreen: readonly OpenDialog[]): () => void {
  outlet.isVisible = true;
  noteUnmounted(outlet, onScreen);
  return () => void (outlet.isVisible = false);
}
