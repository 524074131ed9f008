import { inject, scoped } from 'scopewell';
import { createStore } from 'zustand/vanilla';
import { Catalogue } from '../catalogue/catalogue.ts';
import { CustomerList } from '../customers/customer-list.ts';
import { matchCustomer } from '../customers/match-customer.ts';
import { tidy } from '../shared/text.ts';
import type { Order } from '../storage/schema.ts';
import {
  BLANK,
  blankLine,
  editsBetween,
  fieldsOf,
  priceText,
  type Fields,
  type LineFields,
} from './fields.ts';

/** What has been typed into one form. It fills in only what a person has not entered. */
export class OrderDraft {
  static readonly binding = scoped(this, { in: 'form' });
  readonly store = createStore<Draft>(() => ({ saved: undefined, fields: BLANK, dirty: false }));
  readonly #catalogue = inject(Catalogue);
  readonly #customers = inject(CustomerList).store;

  get fields(): Fields {
    return this.store.getState().fields;
  }

  get #saved(): Order | undefined {
    return this.store.getState().saved;
  }

  /**
   * Shows `saved`, with the fields that were edited here on top of it. Returns those of them that
   * somebody else has changed too.
   */
  rebase(saved: Order | undefined): string[] {
    if (!saved) {
      this.#show(undefined, this.fields);
      return [];
    }
    const before = shownFor(this.#saved);
    const theirs = fieldsOf(saved, this.fields.lines);
    const edited = editsBetween(before, this.fields);
    const edits = Object.fromEntries(edited.map((name) => [name, this.fields[name]]));
    this.#show(saved, { ...this.fields, ...theirs, ...edits });
    const disputed = editsBetween(theirs, this.fields);
    return editsBetween(before, theirs).filter((name) => disputed.includes(name));
  }

  /**
   * Notes that `submitted` was stored as `saved`. The text stays as it is, since a person may be in
   * the middle of it. Only a known customer's name takes the spelling that the form has announced.
   */
  accept(saved: Order, submitted: Fields): void {
    const { customer } = this.fields;
    const isRespelt = customer === submitted.customer && tidy(customer) !== saved.customer;
    this.#show(saved, { ...this.fields, customer: isRespelt ? saved.customer : customer });
  }

  edit(change: Partial<Fields>): void {
    this.#show(this.#saved, { ...this.fields, ...change });
  }

  /** A new order goes where its customer's first one went, unless a person has chosen otherwise. */
  setCustomer(customer: string): void {
    if (this.#saved || this.fields.hasOwnZone) return this.edit({ customer });
    const { same } = matchCustomer(this.#customers.getState().data, customer);
    this.edit({ customer, zone: same?.zone ?? (customer ? this.fields : BLANK).zone });
  }

  addLine(): void {
    const { lines } = this.fields;
    const key = Math.max(-1, ...lines.map((line) => line.key)) + 1;
    this.edit({ lines: [...lines, blankLine(key)] });
  }

  /** Another product brings its list price, unless the line has a price that was typed or agreed. */
  chooseProduct(line: LineFields, sku: string): void {
    const isListPrice = !line.hasOwnPrice && line.price === this.#listPriceOf(line.sku);
    const hasOwnPrice = !isListPrice && line.price.trim() !== '';
    const price = hasOwnPrice ? line.price : this.#listPriceOf(sku);
    this.editLine(line.key, { sku, price, hasOwnPrice });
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

  #listPriceOf(sku: string): string {
    const product = this.#catalogue.find(sku);
    return product ? priceText(product.cents) : '';
  }

  #show(saved: Order | undefined, fields: Fields): void {
    this.store.setState({ saved, fields, dirty: editsBetween(shownFor(saved), fields).length > 0 });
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
