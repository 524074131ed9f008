import { current, inject, singleton } from 'scopewell';
import type { Customer } from '../storage/schema.ts';
import { StagedWrites } from '../storage/staged-writes.ts';
import { matchCustomer } from './match-customer.ts';

export class CustomerWriter {
  static readonly binding = singleton(this);
  readonly #writes = inject(current(StagedWrites));

  /** `confirmedNew` says that a person has told this customer from those with a name like it. */
  addIfNew(customer: Customer, confirmedNew: boolean): void {
    this.#writes().stage(async (stores) => {
      const customers = stores.objectStore('customers');
      if (await customers.count(customer.name)) return;
      // The form has looked already, but another save may have committed since.
      const names = (await customers.getAllKeys()).map((name) => ({ name }));
      const { same, alike } = matchCustomer(names, customer.name);
      const rival = same ?? (confirmedNew ? undefined : alike);
      if (rival) throw new Error(`Another save has just added the customer “${rival.name}”.`);
      await customers.add(customer);
    });
  }
}
