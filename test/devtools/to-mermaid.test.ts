import {
  all,
  createContainer,
  decorate,
  lazy,
  owned,
  scoped,
  singleton,
  token,
  value,
} from 'scopewell';
import { toMermaid, toMermaidCharts } from 'scopewell/devtools';
import { expect, test } from 'vitest';
import { thrownBy, tracked } from '../support/helpers.ts';

const Id = token('Id');

test('draws every binding, with relationships as dotted arrows, and builds nothing', () => {
  const log = [];
  const [Api, Draft, Desk] = ['Api', 'Draft', 'Desk'].map((name) => tracked(name, log));
  const container = createContainer([
    singleton(Api, { deps: [lazy(Desk)] }),
    decorate(Api, (api) => api),
    scoped(Draft, { in: 'form', deps: [Api, Id] }),
    singleton(Desk, { deps: [owned(Draft)] }),
  ]);
  expect(toMermaid(container)).toBe(`flowchart LR
  n0["Api #40;decorator#41;<br>singleton"]
  n1["Draft<br>scoped in form"]
  n2["Desk<br>singleton"]
  n3["Api<br>singleton"]
  n4["Id<br>not bound here"]
  n0 -.->|decorated| n3
  n1 --> n0
  n1 --> n4
  n2 -.->|owned| n1
  n3 -.->|lazy| n2
`);
  expect(log).toEqual([]);
});

test('a child scope adds its own bindings, and all() reaches those it hides', () => {
  const Menu = tracked('Menu');
  const container = createContainer([value(Id, 1), scoped(Menu, { deps: [all(Id)] })]);
  const chart = toMermaid(container.createScope({ provide: [value(Id, 2)] }));
  expect(chart.match(/n1 -\.->\|all\| n\d/g)).toEqual(['n1 -.->|all| n2', 'n1 -.->|all| n0']);
});

test('two keys of one name are two nodes', () => {
  const chart = toMermaid(createContainer([value(token('end'), 1), value(token('end'), 2)]));
  expect(chart).toBe('flowchart LR\n  n0["end<br>value"]\n  n1["end<br>value"]\n');
});

test.each([
  '"] --> evil["',
  '<img src=x onerror=alert(1)>',
  'a\nclick n0 call alert()',
  '%%{init: {"theme": "dark"}}%%',
  '`**bold** _em_`',
  '$$x^2$$ fa:fa-user',
  '#quot; &amp; \\n',
  'direction TB',
  'ﬂ°°60¶ß',
  '    code',
  'Größe 注文 🧾',
])('the name %j stays text', (name) => {
  const chart = toMermaid(createContainer([value(token(name), 1)]));
  const [, label] = /^flowchart LR\n {2}n0\["((?:[\p{L}\p{N} ]|#\d+;)*)<br>value"\]\n$/u.exec(
    chart,
  );
  expect(label).not.toMatch(/direction |^ | {2}/);
  const decoded = label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code));
  expect(decoded).not.toMatch(/\$\$|fa:fa-|\\n|ﬂ°|¶ß/);
  expect(decoded.replaceAll('\u2060', '')).toBe(name);
});

test('a key without a name gets a placeholder', () => {
  expect(toMermaid(createContainer([singleton(class {})]))).toContain('#40;unnamed#41;');
});

test('a chain of 20,000 does not overflow the stack', () => {
  const keys = Array.from({ length: 20_000 }, (_, i) => token(`S${i}`));
  const container = createContainer(
    keys.map((key, i) => singleton(key, { factory: () => i, deps: keys.slice(i + 1, i + 2) })),
  );
  const [chart] = toMermaidCharts(container, { maxEdges: Infinity, maxTextSize: Infinity });
  expect(chart.match(/-->/g)).toHaveLength(19_999);
});

test.each([
  { maxEdges: -1 },
  { maxEdges: '5' },
  { maxTextSize: 100 },
  { maxTextSize: NaN },
  { edges: 5 },
])('refuses the limits %o', (limits) => {
  expect(thrownBy(() => toMermaidCharts(createContainer([]), limits))).toMatchObject({
    code: 'invalid',
    message: expect.stringContaining(Object.keys(limits)[0]),
  });
});

test('refuses what is no scope, and a disposed one', async () => {
  expect(() => toMermaid([])).toThrow('The argument of toMermaid() is not a scope.');
  const container = createContainer([]);
  await container.dispose();
  expect(thrownBy(() => toMermaid(container)).code).toBe('disposed');
});
