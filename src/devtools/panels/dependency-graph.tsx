import type { ReactNode } from 'react';
import type { GraphNode } from '../model.ts';
import { layOut, type Line } from './layout.ts';

const MAX_NODES = 100;
const LINE_HEIGHT = 46;
const BOX_HEIGHT = 39;
const LANE_WIDTH = 24;
const RAIL_INSET = 9.5;
const BEND = 7;

/** Draws a service, which is the first node, and all that it needs. */
export function DependencyGraph({ nodes }: { readonly nodes: readonly GraphNode[] }): ReactNode {
  const lines = layOut(nodes.slice(0, MAX_NODES));
  const width = Math.max(...lines.map(({ lane }) => lane)) * LANE_WIDTH;
  return (
    <>
      <div role="group" aria-label={`Dependencies of ${nodes[0]!.name}`} className="swi-graph">
        <svg
          aria-hidden
          width={width}
          height={lines.length * LINE_HEIGHT - (LINE_HEIGHT - BOX_HEIGHT)}
        >
          {lines.flatMap(({ neededBy }, to) =>
            neededBy.map(({ line: from, via }, edge) => (
              <path key={`${to} ${edge}`} d={pathOf(lines, from, to)} data-via={via || undefined} />
            )),
          )}
        </svg>
        <ul>
          {lines.map((line, index) => (
            <li
              key={index}
              style={{
                height: BOX_HEIGHT,
                marginTop: index && LINE_HEIGHT - BOX_HEIGHT,
                marginLeft: line.lane * LANE_WIDTH,
              }}
            >
              <Box line={line} lines={lines} />
            </li>
          ))}
        </ul>
      </div>
      {nodes.length === 1 && !nodes[0]!.edges.length && <p>It depends on no other service.</p>}
      {nodes.length > MAX_NODES && <p>{`The nearest ${MAX_NODES} of ${nodes.length} services.`}</p>}
    </>
  );
}

function Box({ line, lines }: { readonly line: Line; readonly lines: readonly Line[] }): ReactNode {
  const { node, neededBy, loops } = line;
  const tags = new Set([
    ...neededBy.flatMap(({ via }) => via || []),
    ...loops.map((name) => `back to ${name}`),
  ]);
  const dependents = new Set(neededBy.map((edge) => lines[edge.line]!.node.name));
  return (
    <>
      <div>
        <span className="swi-name">{node.name}</span>
        {[...tags].map((tag) => (
          <span key={tag} className="swi-tag">{` ${tag}`}</span>
        ))}
      </div>
      <div className="swi-detail">{` ${node.detail}${node.owner ? ` · ${node.owner}` : ''}`}</div>
      {dependents.size > 0 && (
        <span className="swi-unseen">{`, needed by ${[...dependents].join(' and ')}`}</span>
      )}
    </>
  );
}

/** Down the dependent's rail, round the corner, and into the dependency with an arrowhead. */
function pathOf(lines: readonly Line[], from: number, to: number): string {
  const rail = lines[from]!.lane * LANE_WIDTH + RAIL_INSET;
  const start = from * LINE_HEIGHT + BOX_HEIGHT;
  const turn = to * LINE_HEIGHT + BOX_HEIGHT / 2 - BEND;
  const tip = lines[to]!.lane * LANE_WIDTH - 1;
  return `M${rail} ${start}V${turn}q0 ${BEND} ${BEND} ${BEND}H${tip}m-4 -3l4 3m-4 3l4 -3`;
}
