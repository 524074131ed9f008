// The life of one form: it is open, then answered, then closed, and at last React has unmounted it.
import type { ComponentType } from 'react';
import { isObject } from '../core/basics/kinds.ts';
import { report } from '../core/basics/report.ts';
import { NONE, share } from '../core/basics/shared.ts';
import { signalOf } from '../core/scopes/create-scope.ts';
import type { Scope } from '../core/types/types.ts';
import { formElement } from './form-element.tsx';
import { followOpener, type Opener } from './opener.ts';
import { setForms, type Outlet } from './outlets.ts';
import type { DialogOptions, OpenDialog } from './types.ts';

/** A form from the inside. */
export interface Form {
  readonly opener: Opener;
  readonly promise: Promise<unknown>;
  /** In development: whether an effect has opened it, and StrictMode has yet to run that effect again. */
  awaitsReplay?: boolean | undefined;
  /** Settles the promise, and leaves the form on screen. */
  readonly answer: (result?: unknown) => void;
  /** Closes the form when `signal` aborts. */
  readonly closeOn: (signal: AbortSignal | undefined) => void;
}

const byClose = /* @__PURE__ */ share('forms', /* @__PURE__ */ new WeakMap<object, Form>());
const keys = /* @__PURE__ */ share('formKeys', { last: 0 });

/** The form that a `close` function belongs to. One that a test passes to a view has none. */
export const formOf = (close: object): Form | undefined => byClose.get(close);

/** With `onClick={close}`, a Cancel button would answer with its event, which reads as yes. */
const isEvent = (result: unknown): boolean =>
  isObject(result) && 'nativeEvent' in result && 'preventDefault' in result;

export function openForm(
  outlet: Outlet,
  opener: Opener,
  View: ComponentType<object>,
  props: OpenDialog['props'],
  options: DialogOptions,
): Form {
  const key = ++keys.last;
  let resolve!: (result: unknown) => void;
  let reject!: (error: unknown) => void;
  const promise = new Promise((...settlers) => ([resolve, reject] = settlers));
  const signals = new Set<AbortSignal>();
  const listed = (): OpenDialog | undefined => outlet.forms.find((each) => each.key === key);

  function update(change: Partial<OpenDialog>): void {
    setForms(
      outlet,
      outlet.forms.map((each) => (each.key === key ? { ...each, ...change } : each)),
    );
  }

  function answer(result?: unknown): void {
    if (listed()?.isAnswered !== false) return;
    resolve(isEvent(result) ? undefined : result);
    update({ isAnswered: true });
  }

  function close(result?: unknown): void {
    if (!listed()) return;
    resolve(isEvent(result) ? undefined : result);
    for (const signal of signals) signal.removeEventListener('abort', dismiss);
    outlet.onUnmounted.set(key, letGoOfOpener);
    setForms(
      outlet,
      outlet.forms.filter((each) => each.key !== key),
    );
    if (!outlet.isVisible) noteUnmounted(outlet, NONE);
  }

  const dismiss = (): void => close();

  function closeOn(signal: AbortSignal | undefined): void {
    if (!signal) return;
    signals.add(signal);
    signal.addEventListener('abort', dismiss);
  }

  function onError(error: unknown): void {
    if (listed()?.isAnswered === false) reject(error);
    else if (!opener.scope.disposed) report(opener.scope, error);
    close();
  }

  function onShown(scope: Scope): void {
    if (listed()?.scope !== scope) update({ scope });
  }

  const content = { key, parent: opener.scope, View, props, options, close, onError, onShown };
  const { id, name } = options;
  const element = formElement(content);
  const form = { opener, promise, answer, closeOn };
  const letGoOfOpener = followOpener(opener, dismiss);
  byClose.set(close, form);
  closeOn(signalOf(opener.scope));
  const open = { key, id, name, View, props, scope: undefined, isAnswered: false, close, element };
  setForms(outlet, [...outlet.forms, open as OpenDialog]);
  return form;
}

/** Lets go of the openers of all closed forms, except those that React still has on screen. */
export function noteUnmounted({ onUnmounted }: Outlet, onScreen: readonly OpenDialog[]): void {
  const shown = new Set(onScreen.map(({ key }) => key));
  for (const [key, letGo] of onUnmounted) if (!shown.has(key) && onUnmounted.delete(key)) letGo();
}
