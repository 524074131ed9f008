import type { StagedWrites } from '../storage/staged-writes.ts';

export class AuditLog {
  readonly #writes: StagedWrites;

  constructor(writes: StagedWrites) {
    this.#writes = writes;
  }

  write(orderId: string, changed: readonly string[]): void {
    this.#writes.stage(async (stores) => {
      const { number, customer } = (await stores.objectStore('orders').get(orderId))!;
      await stores.objectStore('audit').add({ at: Date.now(), orderId, number, customer, changed });
    });
  }
}
