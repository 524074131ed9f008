import type { ComponentType, ReactElement } from 'react';
import type { Bindings, Scope, ScopeName } from '../core/types/types.ts';

/** What a view gets beside its own props. `Result` is what it answers with. */
export interface DialogProps<Result = void> {
  /** Closes the form. The promise of `open` gives `result`. */
  readonly close: (result?: Result) => void;
}

/** What `open` takes after the view's props. */
export interface DialogOptions {
  /** The name of the form's scope, for services that are bound `in` it. */
  readonly name?: ScopeName | undefined;
  /** Bindings for the form's scope. */
  readonly provide?: Bindings | undefined;
  /** While a form with this id is open at the outlet, `open` gives its promise and no second form. */
  readonly id?: PropertyKey | undefined;
  /** Closes the form with `undefined` when it aborts. */
  readonly signal?: AbortSignal | undefined;
}

type OwnProps<Props> = Props extends unknown ? Omit<Props, 'close'> : never;

type ResultOf<Props> = Props extends { readonly close: (result: infer Result) => unknown }
  ? Result
  : unknown extends Props
    ? unknown
    : undefined;

/** Opens forms from one scope. */
export interface Dialogs {
  /**
   * Renders `View` at the nearest `<DialogOutlet>`, in a new scope that is a child of this one. The
   * promise gives what the view passes to `close`, or `undefined` if the form closes for another reason.
   */
  readonly open: <Props>(
    View: ComponentType<Props>,
    ...rest: {} extends OwnProps<Props>
      ? [props?: NoInfer<OwnProps<Props>>, options?: DialogOptions]
      : [props: NoInfer<OwnProps<Props>>, options?: DialogOptions]
  ) => Promise<ResultOf<Props> | undefined>;
  /** The forms that are open at the nearest outlet, oldest first. A component calls `useOpenDialogs`. */
  readonly list: () => readonly OpenDialog[];
}

/** A form at an outlet. When something about it changes, the list has a new object for it. */
export interface OpenDialog {
  /** A `key` for React, which is different for every form. */
  readonly key: number;
  /** The `id` that it was opened with. */
  readonly id: PropertyKey | undefined;
  /** The `name` that it was opened with. */
  readonly name: string | undefined;
  /** The view that it was opened with. */
  readonly View: ComponentType<never>;
  /** The props that it was opened with. */
  readonly props: Readonly<Record<string, unknown>>;
  /** Its scope, once it has loaded and is on screen. */
  readonly scope: Scope | undefined;
  /** Whether it has given its answer, and stays only until its exit animation ends. */
  readonly isAnswered: boolean;
  /** Closes it, as the view's own `close` does. */
  readonly close: (result?: unknown) => void;
  /** The form itself, for an outlet that lays the forms out. Its scope lasts while this is rendered. */
  readonly element: ReactElement;
}
