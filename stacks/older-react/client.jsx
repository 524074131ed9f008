import { hydrateRoot } from 'react-dom/client';
import { value } from 'scopewell';
import { App, container, events, tabsOf, User } from './app.jsx';

const scope = container.createScope({ provide: [value(User, location.pathname.slice(1))] });
Object.assign(window, { events, serverHeading: document.querySelector('h1') });
hydrateRoot(document.getElementById('root'), <App scope={scope} tabs={tabsOf(scope)} />);
