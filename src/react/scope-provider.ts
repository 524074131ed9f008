import { Component, createElement, Suspense, useContext, type ReactNode } from 'react';
import { flatten } from '../core/bindings.ts';
import { publicScope, scopeRecordOf } from '../core/scope.ts';
import { HooksContext, ScopeContext } from './context.ts';
import { inDevelopment } from './development.ts';
import type { Mount, ProviderContext, RenderScope, ScopeProps } from './model.ts';
import type { OwningProps, ScopeProviderProps } from './provider-props.ts';
import { fiberOf } from './react-internals.ts';
import { defaultTimeout, scopeForRender } from './scope-for-render.ts';
import { useCommit } from './use-commit.ts';

/** Gives its subtree a scope of its own, and disposes that scope when it unmounts. */
export function ScopeProvider(props: ScopeProviderProps): ReactNode {
  inDevelopment('checkProps', props);
  const above = useContext(HooksContext)?.renderScope;
  return createElement(ProviderMount, { given: props as OwningProps, above });
}

/** This is a class because only a class can learn its place in React's tree while it renders. */
class ProviderMount extends Component<{ given: OwningProps; above: RenderScope | undefined }> {
  override render(): ReactNode {
    const mount = this as Mount;
    const { given, above } = this.props;
    const { container, scope, children, fallback } = given;
    const parent = scope
      ? undefined
      : container
        ? scopeRecordOf(container, '`container`')
        : above?.scope;
    mount.fiber = fiberOf(this);
    const props: ScopeProps = {
      parent,
      outer: above,
      name: given.name,
      bindings: flatten(given.provide),
      signal: given.signal,
      timeout: given.timeout ?? defaultTimeout(mount, parent, given.signal),
      onError: given.onError,
      lent: scope ? scopeRecordOf(scope, '`scope`') : undefined,
      renderId: given,
    };
    const renderScope = scopeForRender(mount, props);
    const context = (renderScope.context ??= { renderScope });
    const inScope = (content: ReactNode): ReactNode =>
      createElement(InScope, { context, props, content });
    // The contexts are inside the boundary. React loses a change to one above it for what is in a
    // memoized sibling of a child that suspends.
    return fallback === undefined && !mount.needsBoundary
      ? inScope(children)
      : createElement(Suspense, { fallback: inScope(fallback) }, inScope(children));
  }
}

function InScope(given: {
  context: ProviderContext;
  props: ScopeProps;
  content: ReactNode;
}): ReactNode {
  const { context, props, content } = given;
  useCommit(context.renderScope, props);
  inDevelopment('forgetRenderer', ScopeContext);
  inDevelopment('forgetRenderer', HooksContext);
  return createElement(
    ScopeContext.Provider,
    { value: publicScope(context.renderScope.scope) },
    createElement(HooksContext.Provider, { value: context }, content),
  );
}
