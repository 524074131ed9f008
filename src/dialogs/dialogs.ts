import { isValidElement, type ComponentType } from 'react';
import { callingActions } from '../ambient/pending-actions.ts';
import { chainOf, isWithin } from '../core/basics/ancestry.ts';
import { isObject } from '../core/basics/kinds.ts';
import { checkOptions, checkSignal } from '../core/basics/options.ts';
import { fault, invalid } from '../core/basics/scope-error.ts';
import { NONE, share } from '../core/basics/shared.ts';
import { transient } from '../core/bindings/bindings.ts';
import { token } from '../core/bindings/token.ts';
import { get } from '../core/instances/get.ts';
import { signalOf } from '../core/scopes/create-scope.ts';
import { scopeRecordOf } from '../core/scopes/scope.ts';
import type { Token } from '../core/types/keys.ts';
import type { ScopeRecord } from '../core/types/model.ts';
import type { Binding } from '../core/types/types.ts';
import { ownerScope } from '../graph/owner.ts';
import { inDevelopment } from '../react/dev/development.ts';
import type { RenderScope } from '../react/model/model.ts';
import { formOf, openForm, type Form } from './form.ts';
import { hasLeft, type Opener } from './opener.ts';
import { outletFor } from './outlets.ts';
import type { DialogOptions, Dialogs, OpenDialog } from './types.ts';

/** While `useDialogs` asks for `dialogs`: the provider of its component. */
const asking = /* @__PURE__ */ share<{ provider?: RenderScope | undefined }>('dialogsAsker', {});

const bindDialogs = (key: Token<Dialogs>): Binding =>
  transient(key, {
    deps: [ownerScope],
    factory(owner) {
      const scope = scopeRecordOf(owner, 'The owner');
      const { provider } = asking;
      return dialogsOf({ scope, provider: provider?.scope === scope ? provider : undefined });
    },
    silence: ['captive-transient'],
  });

/** In `inject` or `deps`: opens forms, each in a new child of the scope that owns the service. */
export const dialogs: Token<Dialogs> = /* @__PURE__ */ share(
  'dialogs',
  /* @__PURE__ */ token<Dialogs>('dialogs', bindDialogs),
);

/** The `dialogs` of a component. It is resolved like any key, so that a test's fake takes its place. */
export function dialogsFor(provider: RenderScope): Dialogs {
  asking.provider = provider;
  try {
    return get(provider.scope, dialogs) as Dialogs;
  } finally {
    asking.provider = undefined;
  }
}

function dialogsOf(opener: Opener): Dialogs {
  function open(
    View: ComponentType<object>,
    props?: object,
    options?: DialogOptions,
  ): Promise<unknown> {
    try {
      return formFor(opener, View, { ...props }, options ?? {})?.promise ?? Promise.resolve();
    } catch (error) {
      return Promise.reject(error);
    }
  }
  return { open: open as Dialogs['open'], list: () => outletFor(opener)?.forms ?? NONE };
}

/** The form that a call of `open` stands for: a new one, one that is open already, or none. */
function formFor(
  opener: Opener,
  View: ComponentType<object>,
  props: OpenDialog['props'],
  options: DialogOptions,
): Form | undefined {
  if (!isObject(View) || isValidElement(View)) {
    throw invalid(
      'The first argument of open() is not a component',
      'Pass View, and not <View />.',
    );
  }
  checkOptions(options, ['name', 'provide', 'id', 'signal'], 'open()');
  const { id, signal } = options;
  checkSignal(signal);
  const sessions = sessionsOfCaller(opener);
  if (signal?.aborted || hasLeft(opener) || sessions.some((each) => each.disposed))
    return undefined;
  const outlet = outletFor(opener);
  if (!outlet) {
    throw fault(
      'no-scope',
      'There is no <DialogOutlet> to show the form',
      'Render one inside the provider of the scope that opens it, or inside a provider above that.',
    );
  }
  const open = outlet.forms.filter((each) => !each.isAnswered);
  const same =
    id === undefined ? replayedAmong(open, opener, View) : open.find((each) => each.id === id);
  if (same && same.View !== View)
    throw invalid(`The form with the id ${String(id)} is open with another view`);
  const form = same ? formOf(same.close)! : openForm(outlet, opener, View, props, options);
  if (!same) form.awaitsReplay = inDevelopment((dev) => dev.isRunningNewEffects());
  else inDevelopment((dev) => dev.warnIf(otherQuestion(same, props)));
  form.closeOn(signal);
  for (const session of sessions) form.closeOn(signalOf(session));
  return form;
}

/**
 * A singleton may open a form for an action of the signed-in user, and that form must not stay for the
 * next. These are the scopes between the two that have a `grace`, as a session does.
 */
const sessionsOfCaller = ({ scope }: Opener): ScopeRecord[] =>
  callingActions()
    .flatMap((own) => chainOf(own.parent!))
    .filter((each) => each.grace !== undefined && !isWithin(scope, each));

/** The warning for a caller that gets the answer of a form which shows something else than it asked. */
function otherQuestion(
  { id, props: shown }: OpenDialog,
  props: OpenDialog['props'],
): string | undefined {
  const name = Object.keys(props).find(
    (each) => !isObject(props[each]) && !Object.is(props[each], shown[each]),
  );
  return id !== undefined && name
    ? `The form with the id ${String(id)} is open with another \`${name}\`, and this call of open() gets that form's answer too. Put what the form is about in its id.`
    : undefined;
}

/** StrictMode runs a new effect twice. This finds the form that the first run has just opened. */
function replayedAmong(open: OpenDialog[], opener: Opener, View: unknown): OpenDialog | undefined {
  if (!inDevelopment((dev) => dev.isReplayingEffects())) return undefined;
  const first = open.find((each) => {
    const form = formOf(each.close)!;
    return each.View === View && form.opener.scope === opener.scope && form.awaitsReplay;
  });
  if (first) formOf(first.close)!.awaitsReplay = false;
  return first;
}
