import { libraryToken } from '../core/bindings/token.ts';
import type { Token } from '../core/types/keys.ts';

/** Something whose changes take effect with a transaction or not at all. Any step may be async. */
export interface Resource<State = unknown> {
  /** Appears in messages. */
  readonly name?: string;
  /** Runs once per transaction. What it returns is handed to the other steps, settled. */
  start(): State;
  /** Runs before anything commits. Throw to roll everything back. */
  prepare?(state: Awaited<State>): unknown;
  /** Makes the changes take effect. */
  commit(state: Awaited<State>): unknown;
  /** Drops the changes. It also runs after this resource's own `commit` has failed. */
  rollback(state: Awaited<State>): unknown;
}

/** A unit of work, as the services that take part in it see it. */
export interface Transaction {
  /** Starts a resource, unless it has enlisted before, and returns what its `start` returned. */
  enlist<State>(resource: Resource<State>): State;
}

/** The key of the running transaction. A transaction's scope binds it; a container never does. */
export const Transaction: Token<Transaction> = /* @__PURE__ */ libraryToken(
  'Transaction',
  "Only a transaction's own scope has it: bind the service with `in: 'transaction'` and resolve it from the block's scope, or inject current(Transaction).",
);
