import { scoped } from 'scopewell';
import { differences } from '../orders/order.ts';
import { Stateful } from '../shared/stateful.ts';
import type { Order, Product } from '../storage/schema.ts';
import { BLANK, blankLine, fieldsOf, priceText, type Fields, type LineFields } from './fields.ts';

/** What has been typed into one form. Nothing here reaches the database until a save. */
export class OrderDraft extends Stateful<Draft> {
  static readonly binding = scoped(this, { in: 'form', start: (draft) => draft.#guard() });

  constructor() {
    super({ saved: undefined, fields: BLANK, dirty: false });
  }

  /**
   * Has the browser ask before a reload drops unsaved edits. An effect would not do: `<Activity>`
   * cleans effects up when it hides the page, and the draft is still there.
   */
  #guard(): () => void {
    const ask = (event: Event): void => {
      if (this.getState().dirty) event.preventDefault();
    };
    addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }

  get fields(): Fields {
    return this.getState().fields;
  }

  /**
   * Shows `saved`, with the fields that were edited here on top of it. Returns those of them that
   * somebody else has changed too.
   */
  rebase(saved: Order | undefined): string[] {
    const before = shownFor(this.getState().saved);
    const theirs = saved ? fieldsOf(saved, this.fields.lines) : BLANK;
    const edited = differences(before, this.fields);
    const edits = Object.fromEntries(edited.map((name) => [name, this.fields[name]]));
    this.#show(saved, { ...theirs, ...edits });
    const disputed = differences(theirs, this.fields);
    return differences(before, theirs).filter((name) => disputed.includes(name));
  }

  /** Notes that `submitted` was stored as `saved`. What was typed in the meantime stays. */
  accept(saved: Order, submitted: Fields): void {
    this.#show(saved, this.fields === submitted ? fieldsOf(saved, submitted.lines) : this.fields);
  }

  edit(change: Partial<Fields>): void {
    this.#show(this.getState().saved, { ...this.fields, ...change });
  }

  addLine(): void {
    const { lines } = this.fields;
    const key = Math.max(-1, ...lines.map((line) => line.key)) + 1;
    this.edit({ lines: [...lines, blankLine(key)] });
  }

  /** Another product brings its list price. */
  chooseProduct(key: number, { sku, cents }: Product): void {
    this.editLine(key, { sku, price: priceText(cents) });
  }

  editLine(key: number, change: Partial<Omit<LineFields, 'key'>>): void {
    const lines = this.fields.lines.map((line) =>
      line.key === key ? { ...line, ...change } : line,
    );
    this.edit({ lines });
  }

  removeLine(key: number): void {
    this.edit({ lines: this.fields.lines.filter((line) => line.key !== key) });
  }

  #show(saved: Order | undefined, fields: Fields): void {
    this.set({ saved, fields, dirty: differences(shownFor(saved), fields).length > 0 });
  }
}

const shownFor = (saved: Order | undefined): Fields => (saved ? fieldsOf(saved) : BLANK);

interface Draft {
  /** The order in the database. A new one is not there yet. */
  readonly saved: Order | undefined;
  readonly fields: Fields;
  /** Whether closing the form would lose something. */
  readonly dirty: boolean;
}
