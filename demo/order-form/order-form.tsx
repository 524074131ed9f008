import { useRef, type ReactNode, type SubmitEvent } from 'react';
import { flushSync } from 'react-dom';
import { useAction, useService, useServiceState } from 'scopewell/react';
import { FailureNotice } from './failure-notice.tsx';
import { OrderAccess } from './order-access.ts';
import { OrderFields } from './order-fields.tsx';
import { OrderSaver } from './order-saver.ts';
import { SaveStatus } from './save-status.tsx';
import { UnsavedReport } from './unsaved-report.ts';

export function OrderForm({ onClose }: { readonly onClose: () => void }): ReactNode {
  useService(UnsavedReport);
  const saver = useService(OrderSaver);
  const invalid = useServiceState(OrderSaver, (saving) => saving.invalid);
  const mode = useServiceState(OrderAccess, (access) => access.mode);
  const form = useRef<HTMLFormElement>(null);

  // Each click gets a scope, which holds the form's. Only signing out stops a save.
  const save = useAction(() => saver.save(), { name: 'save' });

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    // The wrong fields are marked at once, so the focus never moves later, while somebody types.
    flushSync(() => void save());
    form.current?.querySelector<HTMLElement>('[aria-invalid=true], [data-invalid=true]')?.focus();
  }

  return (
    <form ref={form} noValidate onSubmit={submit}>
      {/* The fields go on taking text while the form asks for a lost lock again. */}
      <fieldset disabled={mode === 'read-only' || mode === 'failed'} className="card-body">
        <OrderFields showProblems={invalid} />
      </fieldset>
      <FailureNotice />
      <footer>
        <SaveStatus />
        <button type="button" onClick={onClose}>
          Cancel
        </button>
        <button type="submit" className="primary" disabled={mode !== 'editable'}>
          Save
        </button>
      </footer>
    </form>
  );
}
