import { useId, type ReactNode } from 'react';
import { useService } from 'scopewell/react';
import { Catalogue } from '../catalogue/catalogue.ts';
import { formatMoney } from '../shared/format.ts';
import { amountOf, readLine, type LineFields } from './fields.ts';
import { OrderDraft } from './order-draft.ts';

interface LineRowProps {
  readonly position: number;
  readonly fields: LineFields;
  readonly showProblems: boolean;
  readonly onRemove: () => void;
}

const NAMES = ['sku', 'quantity', 'price'] as const;

export function LineRow({ position, fields, showProblems, onRemove }: LineRowProps): ReactNode {
  const draft = useService(OrderDraft);
  const catalogue = useService(Catalogue);
  const id = useId();
  const { line, problems } = readLine(fields);
  // A new line has no product yet, which is no mistake until a save. A wrong number is told at once.
  const wrong = NAMES.filter((name) => problems[name] && (showProblems || name !== 'sku'));
  const listed = catalogue.find(fields.sku);

  const control = (name: (typeof NAMES)[number], label: string) => ({
    'aria-label': label,
    'aria-invalid': wrong.includes(name),
    'aria-describedby': wrong.includes(name) ? id + name : undefined,
    autoComplete: 'off',
    value: fields[name],
  });

  return (
    <div role="group" aria-label={`Line ${position}`} className="line">
      <select
        {...control('sku', 'Product')}
        onChange={(event) => draft.chooseProduct(fields, event.target.value)}
      >
        {!listed && <option value={fields.sku}>{fields.sku || 'Choose…'}</option>}
        {catalogue.products.map(({ sku, name }) => (
          <option key={sku} value={sku}>
            {name}
          </option>
        ))}
      </select>
      <input
        {...control('quantity', 'Quantity')}
        inputMode="numeric"
        className="amount"
        onChange={(event) => draft.editLine(fields.key, { quantity: event.target.value })}
      />
      <input
        {...control('price', 'Price')}
        inputMode="decimal"
        className="amount"
        onChange={(event) =>
          draft.editLine(fields.key, { price: event.target.value, hasOwnPrice: true })
        }
      />
      <span className="amount line-amount">{amountOf(fields)}</span>
      <button
        type="button"
        aria-label={`Remove line ${position}`}
        className="icon"
        onClick={onRemove}
      >
        ×
      </button>
      {wrong.map((name) => (
        <p key={name} id={id + name} className="remark problem">
          {problems[name]}
        </p>
      ))}
      {fields.hasOwnPrice && line && listed && line.cents !== listed.cents && (
        <p className="remark">The list price is {formatMoney(listed.cents)}.</p>
      )}
    </div>
  );
}
