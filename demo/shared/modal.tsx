import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';
import type { DialogProps } from 'scopewell/dialogs';

interface ModalProps extends DialogProps<boolean> {
  readonly title: string;
  /** The label of the button that answers no, as Escape does. */
  readonly cancel: string;
  /** The label of the button that answers yes. It makes the dialog a question. */
  readonly confirm?: string;
  readonly children: ReactNode;
}

/** Draws a dialog with the browser's own `<dialog>`. In a question the safe answer has the focus. */
export function Modal({ title, cancel, confirm, close, children }: ModalProps): ReactNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);

  function answer(yes: boolean): void {
    // Closing the element hands the focus back, so the code that awaits the answer finds it there.
    dialog.current?.close();
    close(yes);
  }

  return (
    <dialog
      ref={dialog}
      role={confirm ? 'alertdialog' : undefined}
      aria-labelledby={id}
      aria-describedby={confirm && `${id}-text`}
      onCancel={() => answer(false)}
      // The page behind a modal dialog takes no focus, so the dialog closes with a click on a link.
      onClick={({ target }) => (target as Element).closest('a') && answer(false)}
    >
      <h2 id={id}>{title}</h2>
      <div id={`${id}-text`} className="dialog-body">
        {children}
      </div>
      <div className="actions">
        <button type="button" onClick={() => answer(false)}>
          {cancel}
        </button>
        {confirm && (
          <button type="button" className="danger" onClick={() => answer(true)}>
            {confirm}
          </button>
        )}
      </div>
    </dialog>
  );
}
