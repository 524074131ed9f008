export { scopewell as default } from './plugin.ts';
