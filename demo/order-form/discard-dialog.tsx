import { useId, useLayoutEffect, useRef, type ReactNode } from 'react';

interface DiscardDialogProps {
  readonly title: string;
  readonly onKeep: () => void;
  readonly onDiscard: () => void;
}

/** The question before unsaved edits are dropped. The safe answer has the focus. */
export function DiscardDialog({ title, onKeep, onDiscard }: DiscardDialogProps): ReactNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  // A layout effect, to close it while it is still in the document, which hands the focus back.
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      role="alertdialog"
      aria-labelledby={id}
      aria-describedby={`${id}-text`}
      onCancel={onKeep}
    >
      <h2 id={id}>Discard your changes?</h2>
      <p id={`${id}-text`}>“{title}” has changes that are not saved.</p>
      <div className="actions">
        <button type="button" onClick={onKeep}>
          Keep editing
        </button>
        <button type="button" className="danger" onClick={onDiscard}>
          Discard
        </button>
      </div>
    </dialog>
  );
}
