// All that `inDevelopment` offers.
export * from './advice.ts';
export * from './checks.ts';
export * from './edits.ts';
export * from './field-classes.ts';
export * from './tell.ts';
export * from './async-cycles.ts';
export * from './idle-options.ts';
export * from './long-holds.ts';
export * from './second-copies.ts';
export * from './warn.ts';
