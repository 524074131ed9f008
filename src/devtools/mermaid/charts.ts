// Fits a graph into Mermaid's limits, past which it draws nothing at all. A dependency that cannot
// be an arrow is written in the box that needs it, and boxes that do not fit go to another chart.
import { clip } from '../format.ts';
import type { GraphEdge, GraphNode } from '../model.ts';
import { escape } from './escape.ts';

export interface Limits {
  readonly maxEdges: number;
  readonly maxTextSize: number;
}

interface Box {
  readonly node: GraphNode;
  readonly edges: readonly GraphEdge[];
}

interface Words {
  label(node: GraphNode): string;
  /** A dependency as a line of text. */
  need(edge: GraphEdge): string;
}

/** The characters that are kept free for a chart's first line and its note. */
const NOTE_SIZE = 400;
/** The most characters that a box takes besides its text. */
const FRAME_SIZE = 16;
/** The share of a chart that is kept free for arrows, when there have to be several charts. */
const ARROW_SHARE = 0.2;
const LONGEST_NAME = 200;

/** The sources of flowcharts that together show every node and every edge. */
export function chartsOf(nodes: readonly GraphNode[], limits: Limits): string[] {
  const boxes = nodes.map((node) => ({ node, edges: node.edges }));
  const edges = nodes.flatMap((node) => node.edges);
  if (edges.length <= limits.maxEdges) {
    const label = (node: GraphNode): string => `${escape(node.name)}<br>${escape(node.detail)}`;
    const whole = write(boxes, new Set(edges), { label, need: () => '' });
    if (whole.length <= limits.maxTextSize) return [whole];
  }

  const words = wordsFor(nodes);
  const room = limits.maxTextSize - NOTE_SIZE;
  let charts = split(nodes, words, room);
  if (charts.length > 1) charts = split(nodes, words, room * (1 - ARROW_SHARE));
  return charts.map((chart, index) => {
    const arrows = chooseArrows(chart, words, limits.maxEdges, room);
    const written = chart.flatMap((box) => box.edges).length - arrows.size;
    const notes = [
      charts.length > 1 &&
        `Chart ${index + 1} of ${charts.length}, with ${chart.length} of ${nodes.length} services. toMermaidCharts gives all the charts.`,
      written > 0 && `Dependencies written in their boxes, as Mermaid limits a chart: ${written}.`,
    ];
    return write(chart, arrows, words, notes.filter(Boolean).join(' '));
  });
}

/** A name in a box has to tell which box it means, so namesakes are numbered. */
function wordsFor(nodes: readonly GraphNode[]): Words {
  const names = new Map<GraphNode, string>();
  const taken = new Set<string>();
  const lastNumber = new Map<string, number>();
  for (const node of nodes) {
    const base = clip(node.name, LONGEST_NAME);
    let name = base;
    while (taken.has(name)) {
      lastNumber.set(base, (lastNumber.get(base) ?? 1) + 1);
      name = `${base} (${lastNumber.get(base)})`;
    }
    taken.add(name);
    names.set(node, escape(name));
  }
  return {
    label: (node) => `${names.get(node)}<br>${escape(clip(node.detail, LONGEST_NAME))}`,
    need: ({ to, via }) => `<br>→ ${via && `${via} `}${names.get(to)}`,
  };
}

/** Fills charts as if no dependency were an arrow. A box that is too long goes on in the next. */
function split(nodes: readonly GraphNode[], words: Words, room: number): Box[][] {
  const charts: Box[][] = [[]];
  let used = 0;
  for (const node of nodes) {
    const head = FRAME_SIZE + words.label(node).length;
    let edges: GraphEdge[] = [];
    const openBox = (size: number): void => {
      if (used && used + size > room) {
        charts.push([]);
        used = 0;
      }
      edges = [];
      charts.at(-1)!.push({ node, edges });
      used += head;
    };
    openBox(node.edges.reduce((size, edge) => size + words.need(edge).length, head));
    for (const edge of node.edges) {
      const size = words.need(edge).length;
      if (used + size > room) openBox(size);
      edges.push(edge);
      used += size;
    }
  }
  return charts;
}

/** Arrows to what nearly all need, such as a logger, tell the least, so those are chosen last. */
function chooseArrows(
  chart: readonly Box[],
  words: Words,
  maxEdges: number,
  room: number,
): Set<GraphEdge> {
  const demand = new Map(chart.map(({ node }) => [node, 0]));
  const edges = chart.flatMap((box) => box.edges).filter(({ to }) => demand.has(to));
  for (const { to } of edges) demand.set(to, demand.get(to)! + 1);
  edges.sort((a, b) => demand.get(a.to)! - demand.get(b.to)!);

  const arrows = new Set<GraphEdge>();
  const longestId = `n${chart.length}`;
  let size = write(chart, arrows, words).length;
  for (const edge of edges) {
    size += INDENT.length + arrow(longestId, edge, longestId).length - words.need(edge).length;
    if (arrows.size + 1 > maxEdges || size > room) break;
    arrows.add(edge);
  }
  return arrows;
}

const INDENT = '\n  ';

const arrow = (from: string, { via }: GraphEdge, to: string): string =>
  `${from} ${via ? `-.->|${via}|` : '-->'} ${to}`;

function write(chart: readonly Box[], arrows: Set<GraphEdge>, words: Words, note = ''): string {
  const ids = new Map(chart.map(({ node }, index) => [node, `n${index}`]));
  const boxes = chart.map(({ node, edges }) => {
    const needs = edges.filter((edge) => !arrows.has(edge)).map((edge) => words.need(edge));
    return `${ids.get(node)}["${words.label(node)}${needs.join('')}"]`;
  });
  const lines = chart.flatMap(({ node, edges }) =>
    edges
      .filter((edge) => arrows.has(edge))
      .map((edge) => arrow(ids.get(node)!, edge, ids.get(edge.to)!)),
  );
  const notes = note ? [`note>"${note}"]`] : [];
  return ['flowchart LR', ...notes, ...boxes, ...lines].join(INDENT) + '\n';
}
