export { Inspector, type InspectorProps } from './inspector.tsx';
export { toMermaid, toMermaidCharts } from './to-mermaid.ts';
