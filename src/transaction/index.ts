export { beginTransaction, type TransactionBlock, type TransactionOptions } from './block.ts';
export { Transaction, type Resource } from './transaction.ts';
export { TransactionError, type TransactionErrorCode } from './transaction-error.ts';
export { withTransaction } from './with-transaction.ts';
