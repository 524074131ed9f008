// Relates scopes to the page. React does not document the way from an element to its component, so
// test/devtools/page.test.tsx shows when that changes.
import { isValidElement } from 'react';
import { isObject } from '../core/basics/kinds.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import { contexts } from '../react/lifecycle/context.ts';
import { renderScopeOf } from '../react/lifecycle/lifecycle.ts';
import type { ProviderContext, RenderScope } from '../react/model/model.ts';
import type { Fiber } from '../react/model/react-internals.ts';
import { nameIfAny } from './labels.ts';

/** The name of the component that calls `useOwned`, or that renders the provider. */
export function componentOf({ mount: { fiber }, props }: RenderScope): string | undefined {
  // The outermost provider's mount is a class, which `ScopeProvider` renders.
  const provider = (fiber?.stateNode ? fiber.return : fiber) as
    (Fiber & { _debugOwner?: Fiber }) | null | undefined;
  // Only development knows which component wrote an element. Otherwise the nearest one stands in.
  let at = props.ownedKey ? fiber : (provider?._debugOwner ?? provider?.return);
  for (; at; at = at.return) {
    const name = componentName((at as Fiber & { type?: unknown }).type);
    if (name && !PARTS_OF_A_PROVIDER.test(name)) return name;
  }
  return undefined;
}

const PARTS_OF_A_PROVIDER = /^(Anchor|Anchored|Content|Lend|ScopeProvider|FamilyProvider)\d*$/;

/** What `memo`, `forwardRef` and `lazy` make of a component. */
interface Wrapper {
  readonly displayName?: unknown;
  readonly type?: unknown;
  readonly render?: unknown;
  readonly _payload?: { readonly _result?: { readonly default?: unknown } };
}

/** Nothing for a tag, a context, one of React's own components, or a lazy one that has not loaded. */
export function componentName(component: unknown): string | undefined {
  if (!isObject(component) || 'Provider' in component) return undefined;
  const { displayName, type, render, _payload: lazy } = component as Wrapper;
  if (displayName && typeof displayName === 'string') return displayName;
  if (typeof component === 'function') return nameIfAny(component);
  return componentName(type ?? render ?? lazy?._result?.default);
}

const MOST_ELEMENTS = 30;

/** The components among a provider's children. Those that wrap nothing come first, as they tell most. */
export function componentsInside({ props }: RenderScope): string[] {
  const leaves: string[] = [];
  const wrappers: string[] = [];
  let room = MOST_ELEMENTS;
  function visit(node: unknown): void {
    if (room-- <= 0) return;
    if (Array.isArray(node)) return node.slice(0, room).forEach(visit);
    if (!isValidElement<{ children?: unknown }>(node)) return;
    const name = componentName(node.type);
    if (name && !PARTS_OF_A_PROVIDER.test(name))
      (node.props.children ? wrappers : leaves).push(name);
    visit(node.props.children);
  }
  // A provider's own props serve as the id of its render.
  if (!props.ownedKey) visit((props.renderId as { children?: unknown } | undefined)?.children);
  return [...new Set([...leaves, ...wrappers])];
}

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
