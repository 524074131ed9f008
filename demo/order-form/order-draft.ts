import type { Catalogue } from '../catalogue/catalogue.ts';
import { Store } from '../shared/store.ts';
import type { Order } from '../storage/schema.ts';
import { BLANK, blankLine, fieldsOf, priceText, type Fields, type LineFields } from './fields.ts';

interface Draft {
  /** The order in the database. A new one is not there yet. */
  readonly saved: Order | undefined;
  readonly fields: Fields;
  /** Whether closing the form would lose something. */
  readonly dirty: boolean;
}

/** What has been typed into one form. Nothing here reaches the database until a save. */
export class OrderDraft extends Store<Draft> {
  readonly #catalogue: Catalogue;

  constructor(catalogue: Catalogue) {
    super({ saved: undefined, fields: BLANK, dirty: false });
    this.#catalogue = catalogue;
  }

  get fields(): Fields {
    return this.getSnapshot().fields;
  }

  /** Drops all edits, and shows `saved`. */
  reset(saved: Order | undefined): void {
    this.#show(saved, saved ? fieldsOf(saved) : BLANK);
  }

  /** Notes that `submitted` was stored as `saved`. What was typed in the meantime stays. */
  accept(saved: Order, submitted: Fields): void {
    this.#show(saved, this.fields === submitted ? fieldsOf(saved, submitted.lines) : this.fields);
  }

  edit(change: Partial<Fields>): void {
    this.#show(this.getSnapshot().saved, { ...this.fields, ...change });
  }

  addLine(): void {
    const { lines } = this.fields;
    const key = Math.max(-1, ...lines.map((line) => line.key)) + 1;
    this.edit({ lines: [...lines, blankLine(key)] });
  }

  /** Another product brings its list price. */
  editLine(key: number, change: Partial<Omit<LineFields, 'key'>>): void {
    const product = change.sku === undefined ? undefined : this.#catalogue.find(change.sku);
    const listed = product && { price: priceText(product.cents) };
    const lines = this.fields.lines.map((line) =>
      line.key === key ? { ...line, ...listed, ...change } : line,
    );
    this.edit({ lines });
  }

  removeLine(key: number): void {
    this.edit({ lines: this.fields.lines.filter((line) => line.key !== key) });
  }

  #show(saved: Order | undefined, fields: Fields): void {
    this.set({ saved, fields, dirty: textOf(fields) !== textOf(saved ? fieldsOf(saved) : BLANK) });
  }
}

const textOf = (fields: Fields): string =>
  JSON.stringify(fields, (name, value: unknown) => (name === 'key' ? undefined : value));
