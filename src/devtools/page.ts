// Relates scopes to the page. React does not document the way from an element to its component, so
// test/devtools/page.test.tsx shows when that changes.
import type { ScopeRecord } from '../core/types/model.ts';
import { contexts } from '../react/lifecycle/context.ts';
import { renderScopeOf } from '../react/lifecycle/lifecycle.ts';
import type { ProviderContext, RenderScope } from '../react/model/model.ts';
import type { Fiber } from '../react/model/react-internals.ts';

/** The name of the component that calls `useOwned`, or that renders the provider. */
export function componentOf({ mount: { fiber }, props }: RenderScope): string | undefined {
  // The outermost provider's mount is a class, which `ScopeProvider` renders.
  const provider = (fiber?.stateNode ? fiber.return : fiber) as
    (Fiber & { _debugOwner?: Fiber }) | null | undefined;
  // Only development knows which component wrote an element. Otherwise the nearest one stands in.
  let at = props.ownedKey ? fiber : (provider?._debugOwner ?? provider?.return);
  for (; at; at = at.return) {
    const { type } = at as Fiber & { type?: unknown };
    const name = typeof type === 'function' && (Reflect.get(type, 'displayName') ?? type.name);
    if (name && typeof name === 'string' && !PARTS_OF_A_PROVIDER.test(name)) return name;
  }
  return undefined;
}

const PARTS_OF_A_PROVIDER = /^(Anchor|Anchored|Content|ScopeProvider|FamilyProvider)\d*$/;

function fiberOfElement(element: Element): Fiber | undefined {
  const key = Object.keys(element).find((name) => name.startsWith('__reactFiber$'));
  return key === undefined ? undefined : Reflect.get(element, key);
}

/** The scope that a fiber hands down, if it is a provider's context. */
function providedBy(fiber: Fiber): ScopeRecord | undefined {
  if (fiber.elementType !== contexts.forHooks.Provider) return undefined;
  // Either of React's two records may be the current one. The mount knows what is on screen.
  const [own, other] = [fiber, fiber.alternate].map(
    (each) => (each?.pendingProps as { value?: ProviderContext })?.value?.renderScope.mount.shown,
  );
  return (own ?? other)?.scope;
}

/** The scope that `useScope()` would give in an element, or in the nearest one that React made. */
export function scopeAt(target: Element): ScopeRecord | undefined {
  for (let element: Element | null = target; element; element = element.parentElement) {
    for (let at: Fiber | null | undefined = fiberOfElement(element); at; at = at.return) {
      const scope = providedBy(at);
      if (scope) return scope;
    }
  }
  return undefined;
}

/** The outermost elements below a scope's providers, those in portals included. */
export function elementsOf(scope: ScopeRecord, root: ParentNode): Element[] {
  const renderScope = renderScopeOf(scope);
  const owner = renderScope?.props.ownedKey && renderScope.mount.fiber;
  const known = new Map<Fiber, boolean>();

  function isInside(fiber: Fiber | null | undefined): boolean {
    const unknown: Fiber[] = [];
    let inside = false;
    for (let at = fiber; at && !inside; at = at.return) {
      inside =
        known.get(at) ??
        (owner ? at === owner || at.alternate === owner : providedBy(at) === scope);
      if (known.has(at)) break;
      unknown.push(at);
    }
    for (const each of unknown) known.set(each, inside);
    return inside;
  }

  const found = [];
  const stack = [...root.children];
  for (let element; (element = stack.pop());) {
    // An element with `display: contents` has no box to outline, but its children have.
    if (isInside(fiberOfElement(element)) && getComputedStyle(element).display !== 'contents') {
      found.push(element);
    } else {
      for (const parent of [element, element.shadowRoot]) {
        for (let at = parent?.firstElementChild; at; at = at.nextElementSibling) stack.push(at);
      }
    }
  }
  return found.reverse();
}
