// Streams the page for the user whom the path names.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { renderToPipeableStream } from 'react-dom/server';
import { value } from 'scopewell';
import { App, container, events, tabsOf, User } from './app.jsx';

createServer((request, response) => {
  if (request.url === '/events') return response.end(JSON.stringify(events));
  const isScript = request.url === '/client.js';
  response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
  if (isScript) return response.end(readFileSync('client.js'));

  const scope = container.createScope({
    name: 'request',
    provide: [value(User, request.url.slice(1))],
  });
  response.on('close', () => void scope.dispose());
  const stream = renderToPipeableStream(
    <html lang="en">
      <head>
        <link rel="icon" href="data:," />
        <script type="module" src="/client.js" />
      </head>
      <body>
        <div id="root">
          <App scope={scope} tabs={tabsOf(scope)} />
        </div>
      </body>
    </html>,
    { onShellReady: () => stream.pipe(response) },
  );
}).listen(process.env.PORT, process.env.HOST);
