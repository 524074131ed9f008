// A list in which each row is a provider with a value and three services.
import { memo } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { createContainer, scoped, singleton, token, value } from 'scopewell';
import { ScopeProvider, useService } from 'scopewell/react';

const Id = token('Id');
class Api {}
class Draft {
  dispose() {}
}
class Rules {}
class Saver {}

const container = createContainer([
  singleton(Api),
  scoped(Draft, { deps: [Id] }),
  scoped(Rules, { deps: [Draft] }),
  scoped(Saver, { deps: [Api, Draft, Rules] }),
]);

const Cell = () => <p>{useService(Saver) && 'A row'}</p>;

const Row = memo(({ id }) => (
  <ScopeProvider container={container} name="row" provide={[value(Id, id)]}>
    <Cell />
  </ScopeProvider>
));

const newRoot = () => createRoot(document.body.appendChild(document.createElement('div')));

export function start(Inspector) {
  if (Inspector) flushSync(() => newRoot().render(<Inspector scope={container} />));
  const root = newRoot();
  window.showRows = (length) =>
    flushSync(() => root.render(Array.from({ length }, (_, id) => <Row key={id} id={id} />)));
}
