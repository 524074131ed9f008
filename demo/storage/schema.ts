// A stored format. To change it, raise VERSION and add a step to `upgrade` in connect.ts.
import type { DBSchema, IDBPTransaction } from 'idb';

export const NAME = 'scopewell-order-desk';
export const VERSION = 2;

export type Zone = 'domestic' | 'europe' | 'overseas';
export type Status = 'open' | 'shipped' | 'cancelled';

export interface Product {
  readonly sku: string;
  readonly name: string;
  readonly cents: number;
  readonly grams: number;
}

export interface Customer {
  readonly name: string;
  readonly zone: Zone;
}

export interface OrderLine {
  readonly sku: string;
  readonly quantity: number;
  /** The price of one, as agreed for this order. */
  readonly cents: number;
}

export interface Order {
  readonly id: string;
  /** What people call it. Given at the first save. */
  readonly number: number;
  /** `YYYY-MM-DD` */
  readonly placedOn: string;
  /** The name of a customer. */
  readonly customer: string;
  readonly zone: Zone;
  readonly status: Status;
  readonly lines: readonly OrderLine[];
  readonly note: string;
}

/** One save of one order. Lists learn from these entries what to read again. */
export interface AuditEntry {
  /** Milliseconds since 1970. */
  readonly at: number;
  readonly orderId: string;
  readonly number: number;
  /** The order's customer after the save. */
  readonly customer: string;
  /** The fields of the order that the save changed. Null if it made the order. */
  readonly changed: readonly string[] | null;
}

export interface Schema extends DBSchema {
  products: { key: string; value: Product };
  customers: { key: string; value: Customer };
  orders: { key: string; value: Order; indexes: { number: number } };
  audit: { key: number; value: AuditEntry };
}

export const STORES = ['products', 'customers', 'orders', 'audit'] as const;

/** An IndexedDB transaction over every store. */
export type Stores<Mode extends IDBTransactionMode> = IDBPTransaction<Schema, typeof STORES, Mode>;
