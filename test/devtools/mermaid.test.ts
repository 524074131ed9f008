// Draws the charts with Mermaid itself, on its default settings, and reads the picture back.
import { JSDOM } from 'jsdom';
import mermaid from 'mermaid';
import { all, createContainer, lazy, singleton, token, value } from 'scopewell';
import { toMermaid, toMermaidCharts } from 'scopewell/devtools';
import { expect, test } from 'vitest';

const withoutSpaces = (text) => text.replace(/[\s\u2060]/g, '');

/** The note of a drawn chart, its services, and their dependencies, whether arrows or text. */
async function draw(chart) {
  const { svg } = await mermaid.render('chart', chart);
  const picture = JSDOM.fragment(svg);
  const boxes = new Map();
  for (const box of picture.querySelectorAll('g.node')) {
    const [label, ...needs] = withoutSpaces(box.textContent).split('→');
    boxes.set(box.dataset.id, { name: label.replace(/(singleton|value)$/, ''), needs });
  }
  const note = boxes.get('note')?.name;
  boxes.delete('note');
  const arrows = Array.from(picture.querySelectorAll('.edgePaths > g'), ({ dataset }) => {
    const [from, to] = dataset.id.match(/n\d+/g).map((id) => boxes.get(id).name);
    return `${from}→${to}`;
  });
  // Most sites run a version before 13, which has this lower limit.
  expect(arrows.length).toBeLessThanOrEqual(500);
  const written = [...boxes.values()].flatMap(({ name, needs }) =>
    needs.map((need) => `${name}→${need}`),
  );
  return { note, names: [...boxes.values()].map(({ name }) => name), arrows, written };
}

/** Services that each need the two before them and a logger, and the list of those dependencies. */
function appOf(count, nameOf = (i) => `Service${i}`) {
  const Logger = token('Logger');
  const keys = Array.from({ length: count }, (_, i) => token(nameOf(i)));
  const depsOf = (i) => [...keys.slice(Math.max(0, i - 2), i), Logger];
  const bindings = keys.map((key, i) => singleton(key, { factory: Object, deps: depsOf(i) }));
  const edges = keys.flatMap((key, i) => depsOf(i).map((dep) => `${key.name}→${dep.name}`));
  return { container: createContainer([value(Logger, 0), bindings]), edges: edges.sort() };
}

const edgesIn = (pictures) => pictures.flatMap((it) => [...it.arrows, ...it.written]).sort();

test('up to 500 dependencies are all arrows', async () => {
  const { container, edges } = appOf(167);
  const extra = singleton(token('Extra'), { factory: Object, deps: [token('A'), token('B')] });
  expect(edges).toHaveLength(498);
  const { arrows, note } = await draw(toMermaid(container.createScope({ provide: [extra] })));
  expect([arrows.length, note]).toEqual([500, undefined]);
});

test('past 500, those on the most widely used service are written in their boxes', async () => {
  const { container, edges } = appOf(200);
  const picture = await draw(toMermaid(container));
  expect(edgesIn([picture])).toEqual(edges);
  expect(picture.written.filter((edge) => edge.endsWith('→Logger'))).toHaveLength(97);
  expect(picture.note).toBe(
    withoutSpaces('Dependencies written in their boxes, as Mermaid limits a chart: 97.'),
  );
});

test('past 50,000 characters, several charts hold it all, and each says so', async () => {
  const { container, edges } = appOf(180, (i) => `<${'.'.repeat(20)}${i}>`);
  const charts = toMermaidCharts(container);
  const pictures = await Promise.all(charts.map(draw));
  expect(edgesIn(pictures)).toEqual(edges);
  expect(pictures.map(({ note }) => note)).toEqual([
    expect.stringMatching(/^Chart1of2,with\d+of181services\.toMermaidCharts/),
    expect.stringMatching(/^Chart2of2/),
  ]);
  expect(toMermaid(container)).toBe(charts[0]);
});

test('a written dependency names its relationship, and which of two namesakes it means', async () => {
  const [first, second] = [token('Id'), token('Id')];
  const user = singleton(token('User'), { factory: Object, deps: [lazy(second), first] });
  const container = createContainer([value(first, 1), value(second, 2), user]);
  const { names, written } = await draw(toMermaidCharts(container, { maxEdges: 0 })[0]);
  expect(names).toEqual(['Id', 'Id(2)', 'User']);
  expect(written).toEqual(['User→lazyId(2)', 'User→Id']);
});

test('a box that is too long for one chart goes on in the next, and a huge name is cut', () => {
  const Plugin = token('Plugin');
  const container = createContainer([
    singleton(token('$'.repeat(60_000)), { factory: Object, deps: [all(Plugin)] }),
    Array.from({ length: 3000 }, (_, i) => value(Plugin, i)),
  ]);
  const charts = toMermaidCharts(container);
  expect(Math.max(...charts.map(({ length }) => length))).toBeLessThanOrEqual(50_000);
  expect(charts.join().match(/→ all |\|all\|/g)).toHaveLength(3000);
});

test.each([
  '"] --> evil["',
  '<img src=x onerror=alert(1)>',
  '%%{init: {"theme": "dark"}}%%',
  '`**bold** _em_`',
  '$$x^2$$ fa:fa-user',
  '#quot; &amp; \\n',
])('the name %j is drawn as it is, in its own box and in another', async (name) => {
  const key = token(name);
  const user = singleton(token('User'), { factory: Object, deps: [key] });
  const [chart] = toMermaidCharts(createContainer([value(key, 1), user]), { maxEdges: 0 });
  const text = withoutSpaces(name);
  expect(await draw(chart)).toMatchObject({ names: [text, 'User'], written: [`User→${text}`] });
});
