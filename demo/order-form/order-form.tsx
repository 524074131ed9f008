import {
  useEffect,
  useRef,
  useState,
  type ReactNode,
  type RefObject,
  type SubmitEvent,
} from 'react';
import { Link } from 'react-router';
import { useAction, useService, useServiceState } from 'scopewell/react';
import { formatDay } from '../shared/format.ts';
import { Notice } from '../shared/notice.tsx';
import { useEscape } from '../shared/use-escape.ts';
import { AccessNotice } from './access-notice.tsx';
import { DiscardDialog } from './discard-dialog.tsx';
import { OrderAccess } from './order-access.ts';
import { OrderDraft } from './order-draft.ts';
import { OrderFields } from './order-fields.tsx';
import { OrderSaver } from './order-saver.ts';
import { SaveStatus } from './save-status.tsx';

interface OrderFormProps {
  readonly title: string;
  /** The window around the form. Escape closes the form from anywhere in it. */
  readonly frame: RefObject<HTMLElement | null>;
  readonly onClose: () => void;
}

export function OrderForm({ title, frame, onClose }: OrderFormProps): ReactNode {
  const draft = useService(OrderDraft);
  const saver = useService(OrderSaver);
  const saved = useServiceState(OrderDraft, (state) => state.saved);
  const saving = useServiceState(OrderSaver);
  const { mode, loaded } = useServiceState(OrderAccess);
  const [asking, setAsking] = useState(false);
  const form = useRef<HTMLFormElement>(null);

  // The action holds the form's scope, so a save finishes whatever becomes of the window.
  const save = useAction(() => saver.save(), { name: 'save' });

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    await save();
    if (saver.getState().phase !== 'invalid') return;
    form.current?.querySelector<HTMLElement>('[aria-invalid=true], [data-invalid=true]')?.focus();
  }

  async function close(): Promise<void> {
    // Only the outcome of a save in flight tells whether there is anything to lose.
    await saver.settled();
    if (draft.getState().dirty) setAsking(true);
    else onClose();
  }

  useEscape(frame, () => void close());

  // The window took the focus before its order had loaded, and has grown since.
  useEffect(() => {
    const element = frame.current;
    if (loaded && element === document.activeElement) element?.scrollIntoView({ block: 'nearest' });
  }, [loaded, frame]);

  return (
    <>
      <header>
        <div>
          <h2>{title}</h2>
          <p className="muted">{saved && formatDay(saved.placedOn)}</p>
        </div>
        {saved && (
          <Link to={`/orders/${saved.number}`} target="_blank">
            Open in another tab
          </Link>
        )}
        <button type="button" aria-label="Close" className="icon" onClick={() => void close()}>
          ×
        </button>
      </header>
      <AccessNotice />
      {loaded && (
        <form ref={form} noValidate onSubmit={(event) => void submit(event)}>
          <fieldset disabled={mode !== 'editable'} className="card-body">
            <OrderFields showProblems={saving.phase === 'invalid'} />
          </fieldset>
          {saving.phase === 'failed' && (
            <Notice tone="error">Not saved. {saving.problem} Your edits are still here.</Notice>
          )}
          <footer>
            <SaveStatus />
            <button type="button" onClick={() => void close()}>
              Cancel
            </button>
            <button type="submit" className="primary" disabled={mode !== 'editable'}>
              Save
            </button>
          </footer>
        </form>
      )}
      {asking && (
        <DiscardDialog title={title} onKeep={() => setAsking(false)} onDiscard={onClose} />
      )}
    </>
  );
}
