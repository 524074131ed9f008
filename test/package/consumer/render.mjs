import { JSDOM } from 'jsdom';
import { act, createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { createContainer, scoped } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';

const { window } = new JSDOM();
const { document } = window;
Object.assign(globalThis, { window, document, IS_REACT_ACT_ENVIRONMENT: true });

class Draft {
  text = 'rendered';
  dispose() {
    console.log('disposed');
  }
}

const container = createContainer([scoped(Draft)]);
const Form = () => useService(Draft).text;
const element = document.createElement('div');
const root = createRoot(element);
await act(async () =>
  root.render(createElement(ScopeProvider, { container }, createElement(Form))),
);
console.log(element.textContent);
await act(async () => root.unmount());
