// Which outlets are mounted, and which of them shows the forms of a scope.
import { chainOf } from '../core/basics/ancestry.ts';
import { entryOf } from '../core/basics/maps.ts';
import { share } from '../core/basics/shared.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { RenderScope } from '../react/model/model.ts';
import { hasGone, providersOf, type Opener } from './opener.ts';
import type { OpenDialog } from './types.ts';

/** One mounted `<DialogOutlet>`. */
export interface Outlet {
  /** That of the provider inside the outlet, which is lent the scope around it. */
  readonly renderScope: RenderScope;
  /** Oldest first. Each change makes a new array. */
  forms: readonly OpenDialog[];
  /** What to call once React has unmounted the forms that have been closed. */
  readonly onUnmounted: Map<number, () => void>;
  /** Whether its effects are set up, so that it will hear when React has unmounted a form. */
  isVisible: boolean;
}

const byRoot = /* @__PURE__ */ share(
  'outlets',
  /* @__PURE__ */ new WeakMap<ScopeRecord, Set<Outlet>>(),
);
const listeners = /* @__PURE__ */ share('outletListeners', /* @__PURE__ */ new Set<() => void>());

export const outletsOf = (root: ScopeRecord): Set<Outlet> => entryOf(byRoot, root, () => new Set());

/** Hears of a change to the forms of any outlet, as a reader's nearest outlet may change too. */
export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function setForms(outlet: Outlet, forms: readonly OpenDialog[]): void {
  outlet.forms = forms;
  listeners.forEach((listener) => listener());
}

/**
 * The nearest outlet of the opener's scope or of one above it. A family's scope is no child of the
 * providers around its page, so those are tried next. A singleton has no provider at all, and gets
 * the outlet of the app's outermost provider if there is just one.
 */
export function outletFor(opener: Opener): Outlet | undefined {
  const providers = providersOf(opener);
  for (const scope of [...chainOf(opener.scope), ...providers.map((each) => each.scope)]) {
    const outlet = mountedIn(scope.root).findLast((each) => each.renderScope.scope === scope);
    if (outlet) return outlet;
  }
  const outermost = mountedIn(opener.scope.root).filter(
    ({ renderScope }) => !renderScope.props.outer?.props.outer,
  );
  return !providers.length && outermost.length === 1 ? outermost[0] : undefined;
}

const mountedIn = (root: ScopeRecord): Outlet[] =>
  [...outletsOf(root)].filter(({ renderScope }) => !hasGone(renderScope));
