export { Inspector, type InspectorProps } from './inspector.tsx';
export { toMermaid } from './to-mermaid.ts';
