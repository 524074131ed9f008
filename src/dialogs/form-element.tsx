import {
  Component,
  useLayoutEffect,
  type ComponentType,
  type ReactElement,
  type ReactNode,
} from 'react';
import { value } from '../core/bindings/bindings.ts';
import { publicScope } from '../core/scopes/scope.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Scope } from '../core/types/types.ts';
import { useScope } from '../react/hooks/use-scope.ts';
import { ScopeProvider } from '../react/scope-provider.tsx';
import { Dialog } from './dialog-key.ts';
import type { DialogOptions } from './types.ts';

/** What it takes to render one form. */
export interface FormContent {
  readonly key: number;
  readonly parent: ScopeRecord;
  readonly View: ComponentType<object>;
  readonly props: object;
  readonly options: DialogOptions;
  readonly close: (result?: unknown) => void;
  readonly onError: (error: unknown) => void;
  readonly onShown: (scope: Scope) => void;
}

export function formElement(content: FormContent): ReactElement {
  const { key, parent, View, props, options, close, onError, onShown } = content;
  const provide = [options.provide, value(Dialog, [View, options.id ?? props])];
  // With a boundary of its own, a form that loads shows nothing meanwhile and leaves the page as it is.
  const Form = (): ReactNode => (
    <ScopeProvider
      container={publicScope(parent)}
      name={options.name}
      provide={provide}
      fallback={null}
    >
      <View {...props} {...{ close }} />
      <Shown onShown={onShown} />
    </ScopeProvider>
  );
  // The inspector names a scope after the component that renders its provider.
  Form.displayName = View.displayName ?? View.name;
  return (
    <Boundary key={key} onError={onError}>
      <Form />
    </Boundary>
  );
}

function Shown({ onShown }: Pick<FormContent, 'onShown'>): null {
  const scope = useScope();
  useLayoutEffect(() => onShown(scope), [onShown, scope]);
  return null;
}

class Boundary extends Component<Pick<FormContent, 'onError'> & { children: ReactNode }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError(error);
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}
