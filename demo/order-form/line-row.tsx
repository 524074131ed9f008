import { useId, type ChangeEvent, type ReactNode } from 'react';
import { useService } from 'scopewell/react';
import { Catalogue } from '../catalogue/catalogue.ts';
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
  const { problems } = readLine(fields);
  const wrong = NAMES.filter((name) => showProblems && problems[name]);

  const control = (name: (typeof NAMES)[number], label: string) => ({
    'aria-label': label,
    'aria-invalid': wrong.includes(name),
    'aria-describedby': wrong.includes(name) ? id + name : undefined,
    autoComplete: 'off',
    value: fields[name],
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) =>
      draft.editLine(fields.key, { [name]: event.target.value }),
  });

  function choose(sku: string): void {
    const product = catalogue.find(sku);
    if (product) draft.chooseProduct(fields.key, product);
  }

  return (
    <div role="group" aria-label={`Line ${position}`} className="line">
      <select {...control('sku', 'Product')} onChange={(event) => choose(event.target.value)}>
        {!catalogue.find(fields.sku) && (
          <option value={fields.sku}>{fields.sku || 'Choose…'}</option>
        )}
        {catalogue.products.map(({ sku, name }) => (
          <option key={sku} value={sku}>
            {name}
          </option>
        ))}
      </select>
      <input {...control('quantity', 'Quantity')} inputMode="numeric" className="amount" />
      <input {...control('price', 'Price')} inputMode="decimal" className="amount" />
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
    </div>
  );
}
