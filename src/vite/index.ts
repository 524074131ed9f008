export type { ScopewellPluginOptions } from './options.ts';
export { scopewell as default } from './plugin.ts';
