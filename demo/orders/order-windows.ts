import { scoped } from 'scopewell';
import { Stateful } from '../shared/stateful.ts';

interface Windows {
  /** The ids of the orders that have a form, in the order in which they were opened. */
  readonly open: readonly string[];
  /** Where the keyboard has to go next: to an order's window, or back to its row in the list. */
  readonly focus?: { readonly id: string; readonly on: 'window' | 'row' };
}

/** Which forms a page has open. */
export class OrderWindows extends Stateful<Windows> {
  static readonly binding = scoped(this, { in: 'page' });

  constructor() {
    super({ open: [] });
  }

  /** An order has one window at most. */
  open(id: string): void {
    const { open } = this.getState();
    this.set({ open: open.includes(id) ? open : [...open, id], focus: { id, on: 'window' } });
  }

  openNew(): void {
    // Not randomUUID, which plain HTTP lacks: there the form should open and say what is wrong.
    const parts = crypto.getRandomValues(new Uint32Array(4));
    this.open(Array.from(parts, (part) => part.toString(16)).join('-'));
  }

  close(id: string): void {
    const open = this.getState().open.filter((other) => other !== id);
    this.set({ open, focus: { id, on: 'row' } });
  }

  focusTaken(): void {
    this.set({ open: this.getState().open });
  }
}
