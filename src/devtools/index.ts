import './start-recording.ts';

export { Inspector, type InspectorProps } from './inspector.tsx';
export { toMermaid, toMermaidCharts } from './mermaid/to-mermaid.ts';
