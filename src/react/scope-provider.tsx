import { Component, Suspense, useContext, useEffect, useLayoutEffect, type ReactNode } from 'react';
import { invalid } from '../core/basics/scope-error.ts';
import { NONE, state } from '../core/basics/shared.ts';
import { flatten } from '../core/bindings/bindings.ts';
import { publicScope, scopeRecordOf } from '../core/scopes/scope.ts';
import { inDevelopment } from './dev/development.ts';
import { useMount } from './hooks/use-mount.ts';
import { contexts } from './lifecycle/context.ts';
import { evictHiddenUsers } from './lifecycle/hidden-users.ts';
import { onEmptied } from './lifecycle/lifecycle.ts';
import { defaultTimeout, scopeForRender } from './lifecycle/scope-for-render.ts';
import { useCommit, usePassiveHold } from './lifecycle/use-commit.ts';
import type { Mount, RenderScope, ScopeProps } from './model/model.ts';
import type { OwningProps, ScopeProviderProps } from './model/provider-props.ts';
import { isOnServer, positionOf } from './model/react-internals.ts';

/** Gives its subtree a scope of its own, and disposes that scope when it unmounts. */
export function ScopeProvider(props: ScopeProviderProps): ReactNode {
  inDevelopment((dev) => dev.checkProps(props));
  const given = props as OwningProps;
  const outer = useContext(contexts.forHooks)?.renderScope;
  const mount = useMount(outer);
  // A mount takes the same branch for life, so the order of its hooks never changes.
  // oxlint-disable-next-line react/rules-of-hooks
  return mount.fiber ? useProvider(given, outer, mount) : <Anchor given={given} />;
}

interface AnchorProps {
  readonly given: OwningProps;
}

/**
 * The outermost provider of a React tree has no other to tell it which tree that is. Only a class
 * can learn this by itself. It costs two more components, so the providers below do without it.
 */
class Anchor extends Component<AnchorProps> {
  mount: Mount | undefined;

  override render(): ReactNode {
    const mount = (this.mount ??= {
      effects: 0,
      effectRuns: 0,
      forceUpdate: () => this.forceUpdate(),
      ...positionOf(this),
    });
    if (!mount.fiber) {
      mount.onServer = isOnServer(this);
      // A provider that does not know its place can keep a scope only by being committed.
      mount.commitsFirst = !mount.onServer && !this.props.given.scope;
    }
    // A retry below compares the props above it, and must not find one attempt's mount in them.
    return <Anchored {...this.props} held={() => mount} />;
  }
}

function Anchored({ given, held }: AnchorProps & { held: () => Mount }): ReactNode {
  const mount = held();
  const outer = useContext(contexts.forHooks)?.renderScope;
  // A server renderer leaves its last context behind, where a test that goes on to hydrate finds it.
  return useProvider(given, outer?.onServer && !mount.onServer ? undefined : outer, mount);
}

function useProvider(own: OwningProps, outer: RenderScope | undefined, mount: Mount): ReactNode {
  const given = inDevelopment((dev) => dev.propsIfRetired(mount)) ?? own;
  const { container, scope, name, provide, signal, grace, onError, timeout } = given;
  if (
    scope &&
    (container ?? name ?? provide ?? signal ?? grace ?? onError ?? timeout) !== undefined
  ) {
    throw invalid(
      '`scope` goes with no prop but `fallback`',
      inDevelopment((dev) => dev.adviseLending()),
    );
  }
  const lent = scope ? scopeRecordOf(scope, '`scope`') : undefined;
  const above = container ? scopeRecordOf(container, '`container`') : outer?.scope;
  const parent = lent ? undefined : above;
  const props: ScopeProps = {
    parent,
    // A lent scope never ends, so on a server a chain through such providers could link all requests.
    outer: outer?.onServer && outer.props.lent ? outer.props.outer : outer,
    name,
    bindings: provide === undefined ? NONE : flatten(provide),
    signal,
    grace,
    bindingCount: state.bindingCount,
    timeout: timeout ?? defaultTimeout(mount, parent, signal),
    onError,
    lent,
    renderId: given,
  };
  const renderScope = scopeForRender(mount, props);
  useCommit(renderScope, props);
  const content = contentOf(mount, renderScope, given);
  // Most providers never replace their scope, and need not pay for another effect.
  if (!mount.shown || (mount.shown === renderScope && !renderScope.replaces)) return content;
  return (
    <>
      {content}
      <Replacement held={() => renderScope} />
    </>
  );
}

function contentOf(mount: Mount, renderScope: RenderScope, given: OwningProps): ReactNode {
  const { children, fallback } = given;
  if (mount.evicts || (mount.commitsFirst && !mount.shown)) return <RenderAgain mount={mount} />;
  if (fallback === undefined) return inScope(mount, renderScope, children);
  // The contexts are inside the boundary. React loses a change to one above it for what is in a
  // memoized sibling of a child that suspends.
  return (
    <Suspense fallback={inScope(mount, renderScope, fallback)}>
      <Content held={() => renderScope}>{inScope(mount, renderScope, children)}</Content>
    </Suspense>
  );
}

/**
 * Stands in for children that could suspend, so that their provider can commit: to keep its scope, or
 * to be rid of hidden children. React runs the passive effects of that commit before it renders again.
 */
function RenderAgain({ mount }: { mount: Mount }): null {
  useLayoutEffect(() => mount.forceUpdate!(), [mount]);
  useEffect(() => onEmptied(mount), [mount]);
  return null;
}

/** Follows the children of a provider whose scope has taken the place of another. */
function Replacement({ held }: { held: () => RenderScope }): null {
  const renderScope = held();
  useLayoutEffect(() => evictHiddenUsers(renderScope), [renderScope]);
  return null;
}

/** While the fallback hides the children, their effects stay, and so their old scope has to. */
function Content(props: { held: () => RenderScope; children: ReactNode }): ReactNode {
  // This is a function because development React reads deep into a changed prop, down to the values.
  usePassiveHold(props.held());
  return props.children;
}

function inScope(mount: Mount, renderScope: RenderScope, content: ReactNode): ReactNode {
  const { forHooks: Hooks } = contexts;
  // Another copy of the package may add this context later, which must not remount the children.
  const Classes = (mount.forClasses ??= contexts.forClasses ?? false);
  inDevelopment((dev) => dev.keepSidesApart(contexts, !!mount.onServer));
  const inner = <Hooks.Provider value={renderScope.context}>{content}</Hooks.Provider>;
  return Classes ? (
    <Classes.Provider value={publicScope(renderScope.scope)}>{inner}</Classes.Provider>
  ) : (
    inner
  );
}
