import { useMemo, useState, useSyncExternalStore } from 'react';
import { NONE } from '../core/basics/shared.ts';
import { useRenderScope } from '../react/hooks/use-scope.ts';
import { dialogsFor } from './dialogs.ts';
import { formOf } from './form.ts';
import { outletFor, subscribe } from './outlets.ts';
import type { DialogProps, Dialogs, OpenDialog } from './types.ts';

/** Opens forms from a component, each in a new child of the nearest provider's scope. */
export function useDialogs(): Dialogs {
  const provider = useRenderScope();
  return useMemo(() => dialogsFor(provider), [provider]);
}

/** The forms that are open at the nearest outlet, oldest first. It renders again when they change. */
export function useOpenDialogs(): readonly OpenDialog[] {
  const provider = useRenderScope();
  const read = (): readonly OpenDialog[] =>
    outletFor({ scope: provider.scope, provider })?.forms ?? NONE;
  return useSyncExternalStore(subscribe, read, () => NONE);
}

/**
 * For a view with an exit animation. `answer` settles the promise of `open` at once and turns `isOpen`
 * false. The form stays mounted until the view calls `close`.
 */
export function useAnswer<Result>(close: DialogProps<Result>['close']): {
  readonly isOpen: boolean;
  readonly answer: (result?: Result) => void;
} {
  const [isOpen, setIsOpen] = useState(true);
  return useMemo(() => {
    function answer(result?: Result): void {
      (formOf(close)?.answer ?? close)(result);
      setIsOpen(false);
    }
    return { isOpen, answer };
  }, [close, isOpen]);
}
