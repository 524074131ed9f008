import { describeRouterApp, viteCommands } from '../support/route-scope.js';

describeRouterApp(import.meta.url, viteCommands);
