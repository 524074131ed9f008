const CSS = `
.swi {
  --swi-back: #fff; --swi-bar: #f3f5f8; --swi-line: #d5dae2; --swi-text: #1b2330;
  --swi-muted: #535d6d; --swi-accent: #1d54c4; --swi-picked: #e2ebfd;
  --swi-good: #14672f; --swi-wait: #7d4b00; --swi-gone: #ad2020;
  color-scheme: light; box-sizing: border-box; min-width: 0; overflow: hidden;
  border: 1px solid var(--swi-line); border-radius: 8px;
  background: var(--swi-back); color: var(--swi-text);
  font: 13px/1.3 system-ui, sans-serif; text-align: left; direction: ltr;
}
@media (prefers-color-scheme: dark) {
  .swi {
    --swi-back: #161a21; --swi-bar: #1f252e; --swi-line: #39414e; --swi-text: #e5e9f0;
    --swi-muted: #a8b2c1; --swi-accent: #93b8ff; --swi-picked: #22334f;
    --swi-good: #79d693; --swi-wait: #f0c062; --swi-gone: #ff9c94;
    color-scheme: dark;
  }
}
.swi * { box-sizing: border-box; }
.swi :focus-visible { outline: 2px solid var(--swi-accent); outline-offset: -2px; }
.swi p { margin: 0; padding: 10px; color: var(--swi-muted); font: inherit; }
.swi ul, .swi ol { margin: 0; padding: 0; list-style: none; }
.swi input, .swi button {
  min-height: 0; height: 26px; margin: 0; padding: 0 8px; font: inherit; color: inherit;
  border: 1px solid var(--swi-line); border-radius: 5px; background: var(--swi-back);
}
.swi input { width: 55%; }
.swi input::placeholder { color: var(--swi-muted); }
.swi button { cursor: pointer; }
.swi-bar {
  display: flex; align-items: center; justify-content: space-between; height: 36px;
  padding: 0 5px 0 10px; border-block: 1px solid var(--swi-line); background: var(--swi-bar);
}
.swi-bar:first-child { border-top: 0; }
.swi-name { overflow: hidden; text-overflow: ellipsis; }
.swi-scope { font-weight: 600; }
.swi-detail { color: var(--swi-muted); font-size: 12px; }
.swi-tag {
  flex: none; padding: 0 6px; border: 1px solid; border-radius: 9px;
  color: var(--swi-accent); font-size: 11px; line-height: 15px;
}
.swi [data-tag='live'], .swi [data-verb='built'] { color: var(--swi-good); }
.swi :is([data-tag='held'], [data-tag='building'], [data-tag^='not ']) { color: var(--swi-wait); }
.swi [data-tag^='dispos'], .swi [data-verb='disposed'] { color: var(--swi-gone); }

.swi-tree { overflow: hidden auto; overflow-anchor: none; }
.swi-tree > div { position: relative; }
.swi-row {
  position: absolute; inset-inline: 2px; display: flex; align-items: center; gap: 6px;
  padding-right: 8px; border-radius: 4px; white-space: nowrap; cursor: default;
}
.swi-row:hover { background: var(--swi-bar); }
.swi-row[aria-selected='true'] { background: var(--swi-picked); outline: 1px solid transparent; }
.swi-tree:focus-visible [aria-selected='true'] { outline: 1px solid var(--swi-accent); outline-offset: -1px; }
.swi-row .swi-detail { flex: 1 1 0; max-width: max-content; overflow: hidden; text-overflow: ellipsis; }
.swi-twist { flex: none; display: grid; place-items: center; width: 24px; height: 100%; margin-right: -6px; }
[aria-expanded] > .swi-twist { cursor: pointer; }
[aria-expanded] > .swi-twist::before {
  content: ''; width: 5px; height: 5px; rotate: -45deg;
  border: solid var(--swi-muted); border-width: 0 1.5px 1.5px 0;
}
[aria-expanded='true'] > .swi-twist::before { rotate: 45deg; }

.swi-graph { position: relative; max-height: 400px; padding: 10px; overflow: auto; }
.swi-graph + p { padding-top: 0; }
.swi-graph svg { position: absolute; max-width: none; fill: none; stroke: var(--swi-muted); }
.swi-graph [data-via] { stroke-dasharray: 4 3; }
.swi-graph li {
  position: relative; display: grid; align-content: center; width: max-content; padding: 0 9px;
  border: 1px solid var(--swi-line); border-radius: 6px; background: var(--swi-bar);
}
.swi-graph li:first-child { border-color: var(--swi-accent); background: var(--swi-picked); }
.swi-graph li > :first-child { display: flex; align-items: center; gap: 6px; }
.swi-unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }

.swi .swi-log { max-height: 260px; padding: 6px 10px; overflow: auto; }
.swi-log li {
  display: grid; grid-template-columns: 56px 58px 1fr; gap: 6px; align-items: baseline;
  padding: 2px 0; font-variant-numeric: tabular-nums;
}
.swi-log li > :last-child { overflow-wrap: anywhere; }
`;

/**
 * Styles an element's document or shadow root, and returns the undoing. The sheet is a constructed one,
 * because a strict Content-Security-Policy blocks a `<style>` element.
 */
export function adoptStyles(element: HTMLElement | null): (() => void) | undefined {
  const root = element?.getRootNode() as Partial<DocumentOrShadowRoot> | undefined;
  const view = element?.ownerDocument.defaultView;
  if (!root?.adoptedStyleSheets || !view) return undefined;
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(CSS);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  return () => {
    root.adoptedStyleSheets = root.adoptedStyleSheets!.filter((other) => other !== sheet);
  };
}
