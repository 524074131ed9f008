import { useId, useRef, type CSSProperties, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useService, useServiceState } from 'scopewell/react';
import { totalOf } from '../orders/order.ts';
import { formatMoney } from '../shared/format.ts';
import { amountOf, readLines, type LineFields } from './fields.ts';
import { LineRow } from './line-row.tsx';
import { OrderDraft } from './order-draft.ts';

interface OrderLinesProps {
  readonly showProblems: boolean;
  /** What is wrong with the list as a whole. */
  readonly problem: string | undefined;
}

export function OrderLines({ showProblems, problem }: OrderLinesProps): ReactNode {
  const draft = useService(OrderDraft);
  const lines = useServiceState(OrderDraft, ({ fields }) => fields.lines);
  const valid = readLines(lines);
  const emptyText = useId();
  const rows = useRef<HTMLDivElement>(null);
  const addButton = useRef<HTMLButtonElement>(null);

  function add(): void {
    flushSync(() => draft.addLine());
    rows.current?.lastElementChild?.querySelector('select')?.focus();
  }

  function remove(key: number): void {
    draft.removeLine(key);
    addButton.current?.focus();
  }

  return (
    <div className="lines" style={columnWidths(lines)}>
      <div aria-hidden className="line caption">
        <span>
          <b>Product</b>
        </span>
        <span className="amount">
          <b>Qty</b>
        </span>
        <span className="amount">
          <b>Price, €</b>
        </span>
        <span className="amount line-amount">
          <b>Amount</b>
        </span>
      </div>
      <div ref={rows} className="lines">
        {lines.map((line, i) => (
          <LineRow
            key={line.key}
            position={i + 1}
            fields={line}
            showProblems={showProblems}
            onRemove={() => remove(line.key)}
          />
        ))}
      </div>
      {!lines.length && (
        <p id={emptyText} className={problem ? 'remark problem' : 'remark'}>
          {problem ?? 'No lines yet.'}
        </p>
      )}
      <div className="lines-foot">
        <button
          ref={addButton}
          type="button"
          data-invalid={!!problem}
          aria-describedby={problem && emptyText}
          onClick={add}
        >
          Add line
        </button>
        <p>
          Total <strong>{valid ? formatMoney(totalOf(valid)) : '–'}</strong>
        </p>
      </div>
    </div>
  );
}

/** Each column is as wide as its longest text, so that no digit is cut off. */
function columnWidths(lines: readonly LineFields[]): CSSProperties {
  const widest = (texts: string[]): string => `${Math.max(0, ...texts.map(widthOf))}ch`;
  return {
    '--quantity': widest(lines.map((line) => line.quantity)),
    '--price': widest(lines.map((line) => line.price)),
    '--amount': widest(lines.map(amountOf)),
  } as CSSProperties;
}

/** In widths of a digit. Capitals and full-width characters take up to two. */
const widthOf = (text: string): number =>
  text.replace(/[A-Zmw\u2000-\u20ab\u20ad-\uffff]/g, '00').length;
