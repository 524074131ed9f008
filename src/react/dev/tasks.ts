// All that the adapter's `inDevelopment` offers: its own tasks, and those of the core.
export * from '../../core/dev/tasks.ts';
export * from './react-in-development.ts';
export * from './check-props.ts';
export * from './debug-value.ts';
export * from './hot-reload.ts';
export * from './warnings.ts';
export * from './retired.ts';
