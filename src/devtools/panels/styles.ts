const CSS = `
.swi {
  --swi-back: #fff; --swi-bar: #f3f5f8; --swi-line: #d5dae2; --swi-text: #1b2330;
  --swi-muted: #535d6d; --swi-accent: #1d54c4; --swi-picked: #e2ebfd;
  --swi-good: #14672f; --swi-wait: #7d4b00; --swi-gone: #ad2020; --swi-load: #d98e04;
  color-scheme: light; box-sizing: border-box; min-width: 0; overflow: hidden;
  height: var(--swi-height, clamp(440px, 100vh - 100px, 1200px));
  border: 1px solid var(--swi-line); border-radius: 8px;
  background: var(--swi-back); color: var(--swi-text);
  font: 13px/1.3 system-ui, sans-serif; text-align: left; direction: ltr;
}
@media (prefers-color-scheme: dark) {
  .swi {
    --swi-back: #161a21; --swi-bar: #1f252e; --swi-line: #39414e; --swi-text: #e5e9f0;
    --swi-muted: #a8b2c1; --swi-accent: #93b8ff; --swi-picked: #22334f;
    --swi-good: #79d693; --swi-wait: #f0c062; --swi-gone: #ff9c94; --swi-load: #f0c062;
    color-scheme: dark;
  }
}
.swi * { box-sizing: border-box; }
.swi :focus-visible { outline: 2px solid var(--swi-accent); outline-offset: -2px; }
.swi p { margin: 0; padding: 10px; color: var(--swi-muted); font: inherit; }
.swi ul, .swi ol { margin: 0; padding: 0; list-style: none; }
.swi input, .swi button, .swi select {
  min-height: 0; height: 26px; margin: 0; padding: 0 8px; font: inherit; color: inherit;
  border: 1px solid var(--swi-line); border-radius: 5px; background: var(--swi-back);
}
.swi input { flex: 0 1 45%; width: 0; }
.swi input::placeholder { color: var(--swi-muted); }
.swi button { cursor: pointer; }
.swi button[aria-pressed='true'] { border-color: var(--swi-accent); background: var(--swi-picked); }
.swi .swi-link {
  height: auto; padding: 0; border: 0; border-radius: 0; background: none; text-align: left;
  text-decoration: underline dotted var(--swi-muted); text-underline-offset: 3px;
}
.swi .swi-link:hover { color: var(--swi-accent); }
.swi-panels { display: flex; flex-direction: column; height: 100%; }
.swi-bar {
  flex: none; display: flex; align-items: center; gap: 5px; height: 36px; white-space: nowrap;
  padding: 0 5px 0 10px; border-block: 1px solid var(--swi-line); background: var(--swi-bar);
}
.swi-bar:first-child { border-top: 0; }
.swi-splitter {
  flex: none; position: relative; z-index: 1; height: 7px; margin-bottom: -1px; cursor: row-resize;
  border-top: 1px solid var(--swi-line); background: var(--swi-bar); touch-action: none; user-select: none;
}
.swi-splitter::before { content: ''; position: absolute; inset: -5px 0 -3px; }
.swi-splitter::after {
  content: ''; position: absolute; top: 2px; left: calc(50% - 16px); width: 32px; height: 3px;
  border-radius: 2px; background: var(--swi-muted); opacity: 0.6;
}
.swi-splitter:hover::after { background: var(--swi-accent); opacity: 1; }
.swi-bar > strong { margin-right: auto; }
.swi .swi-tab { padding: 0 6px; border-color: transparent; background: none; }
.swi .swi-tab:first-child { margin-left: -5px; }
.swi .swi-clear { margin-left: auto; }
.swi-count { color: var(--swi-gone); font-weight: 700; }
.swi-name { overflow: hidden; text-overflow: ellipsis; }
.swi-scope { font-weight: 600; }
.swi-detail { color: var(--swi-muted); font-size: 12px; }
.swi-tag {
  flex: none; padding: 0 6px; border: 1px solid; border-radius: 9px;
  color: var(--swi-accent); font-size: 11px; line-height: 15px;
}
.swi [data-tag='live'], .swi [data-verb='built'] { color: var(--swi-good); }
.swi :is([data-tag='held'], [data-tag='leaving'], [data-tag='second copy'], [data-tag='building'], [data-tag^='not '], [data-tag^='replaced'], [data-verb='replaced']) { color: var(--swi-wait); }
.swi :is([data-tag^='dispos'], [data-tag='hidden'], [data-tag='kept'], [data-verb='disposed']) { color: var(--swi-muted); }
.swi :is([data-tag='failed'], [data-verb='failed']) { color: var(--swi-gone); }

.swi-tree { flex: var(--swi-tree) 1 0; overflow: hidden auto; overflow-anchor: none; }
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

.swi-details { flex: var(--swi-details) 1 0; overflow: auto; overflow-wrap: anywhere; }
.swi dl { display: grid; gap: 5px; margin: 8px 10px; }
.swi dl > div { display: grid; grid-template-columns: 62px 1fr; gap: 6px; }
.swi dt { color: var(--swi-muted); font: inherit; }
.swi dd { margin: 0; }
.swi-mention { white-space: nowrap; }
.swi .swi-mention > button { max-width: calc(100% - 1ch); white-space: normal; }
.swi-sentence + .swi-sentence { margin-top: 4px; }
.swi table {
  width: calc(100% - 20px); margin: 8px 10px; border: 0; border-collapse: collapse; table-layout: fixed;
  background: none; font-size: 12px; font-variant-numeric: tabular-nums;
}
.swi tr { border: 0; background: none; }
.swi :is(th, td) {
  position: static; padding: 1px 0; border: 0; background: none; color: inherit; font: inherit;
  text-align: right; text-transform: none; white-space: nowrap; overflow: hidden; text-overflow: ellipsis;
}
.swi thead th { width: 40px; border-bottom: 1px solid var(--swi-line); color: var(--swi-muted); }
.swi thead th:last-child { width: 56px; }
.swi tr > :first-child { width: auto; text-align: left; }
.swi-failure { padding: 8px 10px 0; }
.swi-error { color: var(--swi-gone); white-space: pre-wrap; }
.swi-frames { color: var(--swi-muted); font: 11px/1.4 ui-monospace, monospace; white-space: pre-wrap; }

.swi-graph { position: relative; width: max-content; padding: 4px 10px 10px; }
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

.swi-history { flex: var(--swi-history) 1 0; overflow: hidden; display: flex; flex-direction: column; min-height: 0; }
.swi .swi-list { padding: 6px 10px; overflow: auto; overflow-wrap: anywhere; }
.swi .swi-list p { padding: 6px 0; }
.swi-failures li + li { margin-top: 8px; padding-top: 8px; border-top: 1px solid var(--swi-line); }
.swi-legend { display: flex; align-items: center; gap: 5px; padding: 6px 10px 0; white-space: nowrap; }
.swi .swi-legend select { width: auto; min-width: 0; margin-right: auto; padding: 0 2px; }
.swi-legend > span { font-size: 11px; }
.swi-legend i { display: inline-block; width: 8px; margin-right: 2px; }
.swi .swi-fall {
  display: grid; grid-template-columns: 40% 1fr 54px; gap: 4px; align-items: center; width: 100%;
  height: 24px; padding: 0; border: 0; background: none; text-align: left; white-space: nowrap;
}
.swi .swi-fall:hover { background: var(--swi-bar); }
.swi-fall > :last-child { text-align: right; font-variant-numeric: tabular-nums; }
.swi-track { display: flex; align-items: center; }
.swi [data-step] { height: 9px; background: var(--swi-accent); }
.swi [data-step='deps'] { height: 2px; vertical-align: middle; background: var(--swi-muted); }
.swi [data-step='build'] { flex: none; min-width: 2px; }
.swi [data-step='load'] { background: var(--swi-load); }
.swi [data-step='init'] { background: var(--swi-good); }
.swi [data-tag='failed'] > [data-step] { background: var(--swi-gone); }
.swi-log li {
  display: grid; grid-template-columns: 56px 58px 1fr; gap: 6px; align-items: baseline;
  padding: 2px 0; font-variant-numeric: tabular-nums;
}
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
