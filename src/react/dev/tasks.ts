// All that the adapter's `inDevelopment` offers: its own tasks, and those of the core.
export * from '../../core/dev/tasks.ts';
export { afterAct, forgetRenderer } from '../model/react-internals.ts';
export * from './check-props.ts';
export * from './debug-value.ts';
export * from './hot-reload.ts';
export * from './warnings.ts';
