// All that `inDevelopment` offers.
export * from './advice.ts';
export * from './checks.ts';
export * from './edits.ts';
export * from './tell.ts';
