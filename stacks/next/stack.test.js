// Some tests apply to some setups only.
/* oxlint-disable vitest/no-conditional-tests */
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { siteOn, watchConsole } from '../../test/support/browser.ts';
import { exec, start } from '../support/commands.js';
import { install } from '../support/install.js';

const OLD = '15.5.31';
const NEW = '16.5.2';

const setups = [
  ...[OLD, NEW].flatMap((version) =>
    ['turbopack', 'webpack'].map((bundler) => ({ version, bundler })),
  ),
  ...['turbopack', 'webpack'].map((bundler) => ({ version: NEW, bundler, cacheComponents: true })),
]
  .flatMap((setup) => ['development', 'production'].map((mode) => ({ ...setup, mode })))
  .map((setup) => {
    const { version, bundler, mode, cacheComponents } = setup;
    return [
      `Next.js ${version} ${bundler} ${mode}${cacheComponents ? ' cacheComponents' : ''}`,
      setup,
    ];
  });

/** With Turbopack, Next.js 16 tells a module that it is being replaced, on the server too. */
const TURBOPACK_RECIPE = `
import.meta.turbopackHot?.dispose(() => void container.dispose());
`;

const occurrences = (list, item) => list.filter((it) => it === item).length;

describe.for(setups)('%s', ([, { version, bundler, mode, cacheComponents }]) => {
  const hasTurbopackHot = version === NEW && bundler === 'turbopack';
  // This setup renders again after the response has ended, where it reports `after` as an error.
  const needsTimeout = cacheComponents && bundler === 'webpack' && mode === 'development';
  let app, server, slowPage;
  let buildOutput = '';

  async function edit(path, change) {
    const file = join(app, path);
    await writeFile(file, change(await readFile(file, 'utf8')));
  }

  const site = siteOn(async () => {
    app = await install(import.meta.url, { next: version });
    if (hasTurbopackHot) {
      await edit('services/client.ts', (code) => code.replace(/^if \([^]*/m, TURBOPACK_RECIPE));
    }
    if (needsTimeout) {
      await edit('app/providers.tsx', (code) =>
        code.replace('signal={responseSignal()}', 'timeout={20_000}'),
      );
    }
    // cacheComponents refuses the Edge runtime.
    if (cacheComponents) await rm(join(app, 'app/api/edge'), { recursive: true });
    const env = { NEXT_TELEMETRY_DISABLED: '1', CACHE_COMPONENTS: cacheComponents ? '1' : '' };
    // webpack is the default of Next.js 15, which has no flag for it.
    const flags = version === OLD && bundler === 'webpack' ? [] : [`--${bundler}`];
    if (mode === 'production') buildOutput = await exec(app, ['next', 'build', ...flags], env);
    const command = mode === 'production' ? ['start'] : ['dev', ...flags];
    server = await start(app, ['next', ...command, '-H', '127.0.0.1', '-p', '$PORT'], env);
    return server;
  });

  const visit = (path, user) => fetch(site.url + path, { headers: { cookie: `user=${user}` } });
  const textOf = async (path, user) => (await visit(path, user)).text();
  const events = async (route = 'events') =>
    (await fetch(`${site.url}api/${route}`, { method: 'POST' })).json();

  /** What the server has made and not disposed, of the instances whose label matches. */
  async function open(pattern) {
    const all = (await events()).filter((event) => pattern.test(event));
    const labels = new Set(all.map((event) => event.slice(1)));
    if (!labels.size) throw new Error(`Nothing like ${pattern} was made.`);
    return [...labels].filter((it) => occurrences(all, `+${it}`) !== occurrences(all, `-${it}`));
  }

  // 5 s is well below the 10 s after which a provider's timeout would end its scope too.
  const expectEnded = (pattern) =>
    expect.poll(() => open(pattern), { timeout: needsTimeout ? 40_000 : 5000 }).toEqual([]);

  async function browse(path, user) {
    const context = await site.browser.newContext();
    onTestFinished(() => context.close());
    await context.addCookies([{ name: 'user', value: user, url: site.url }]);
    const page = await context.newPage();
    page.setDefaultTimeout(90_000);
    const problems = watchConsole(page);
    await page.goto(site.url + path);
    await page.waitForSelector('[data-hydrated]');
    return { page, problems, events: () => page.evaluate('events') };
  }

  beforeAll(async () => {
    // A development server compiles each route on its first visit.
    for (const path of ['', 'account', 'api/me', 'api/events']) await textOf(path, 'Warm');
    // The slow page streams while the next tests run.
    slowPage = await visit('slow', 'Sam');
  });

  test('users at the same time get their own Server and Client Components', async () => {
    const users = ['Ann', 'Bob', 'Cleo', 'Dmitri'];
    const pages = await Promise.all(users.map((user) => textOf('account', user)));
    for (const [index, user] of users.entries()) {
      expect(pages[index]).toContain(`<h1>session of ${user}</h1>`);
      expect(pages[index]).toContain(`<p>cart of ${user}</p>`);
      expect(pages[index]).toContain(`<footer>signed by ${user}, session of ${user}</footer>`);
      expect(new Set(pages[index].match(/(?<=(session of|cart of|signed by) )\w+/g))).toEqual(
        new Set([user]),
      );
    }
    await expectEnded(/Ann|Bob|Cleo|Dmitri/);
  });

  test('route handlers keep the ambient scope that instrumentation installed', async () => {
    const users = ['Eve', 'Finn', 'Gita'];
    const answers = await Promise.all(users.map(async (it) => (await visit('api/me', it)).json()));
    expect(answers).toEqual(users.map((user) => [`signed by ${user}`, `session of ${user}`]));
    await expectEnded(/Eve|Finn|Gita/);
  });

  test("a Server Component that takes 11 s still finds the providers' scopes open", async () => {
    const html = await slowPage.text();
    expect(html.match(/<p>cart of Sam<\/p>/g)).toHaveLength(2);
    expect(html).toContain('<p>menu in theme 0</p>');
    await expectEnded(/Sam|menu/);
  });

  test('pages hydrate, actions get their user, and leaving a page disposes its scope', async () => {
    const users = ['Ida', 'Jon'];
    const tabs = await Promise.all(users.map((user) => browse('account', user)));
    await Promise.all(
      tabs.map(async ({ page, problems, events: inBrowser }, index) => {
        const user = users[index];
        await expect.poll(inBrowser).toContain(`+cart of ${user}`);
        await page.getByRole('button', { name: 'Sign' }).click();
        await page.getByText(`signed by ${user} in the session of ${user}`).waitFor();
        await page.getByRole('link', { name: 'Home' }).click();
        await page.getByRole('heading').waitFor({ state: 'hidden' });
        // With cacheComponents, Next.js hides the last few pages in an Activity, and their scopes stay.
        await expect
          .poll(async () => (await inBrowser()).filter((event) => event.includes('cart')))
          .toEqual([`+cart of ${user}`, ...(cacheComponents ? [] : [`-cart of ${user}`])]);
        expect(problems).toEqual([]);
      }),
    );
    await expectEnded(/Ida|Jon/);
  });

  test('neither the build nor the server has complained so far', () => {
    expect(buildOutput + server.output()).not.toMatch(/⨯|error|scopewell[/\\]dist/i);
  });

  test('a client that leaves ends the scopes of its request', async () => {
    const response = await visit('slow', 'Hal');
    await expect.poll(() => open(/Hal/)).toEqual(['session of Hal', 'cart of Hal']);
    await response.body.cancel();
    await expectEnded(/Hal/);
  });

  test('`provide` in a Server Component is an error that says what to do', async () => {
    await textOf('misuse', 'Kim');
    await expect
      .poll(server.output)
      .toContain("Render this provider in a file that starts with 'use client'");
  });

  if (!cacheComponents) {
    test("in the Edge runtime, a route's scope ends with its streamed body", async () => {
      const users = ['Max', 'Nia'];
      const answers = await Promise.all(users.map((user) => textOf('api/edge', user)));
      expect(answers).toEqual(['session of Max', 'session of Nia']);
      await expect
        .poll(async () => (await events('edge')).sort())
        .toEqual(['-', '+'].flatMap((sign) => answers.map((label) => sign + label)).sort());
      expect(server.output()).not.toContain('A Node.js API is used');
    });
  }

  if (mode === 'development') {
    test('each edit of the bindings disposes the container before it', async () => {
      const { page, problems, events: inBrowser } = await browse('', 'Lea');
      for (const next of [1, 2]) {
        await edit('services/client.ts', (code) => code.replace(/theme \d/, `theme ${next}`));
        await page.getByText(`menu in theme ${next}`).waitFor();
        if (hasTurbopackHot) await textOf('', 'Lea');
      }
      const themes = (await inBrowser()).filter((event) => event.includes('theme'));
      expect(themes).toEqual(['+theme 0', '-theme 0', '+theme 1', '-theme 1', '+theme 2']);
      expect(problems).toEqual([]);
      // oxlint-disable-next-line vitest/no-conditional-expect
      if (hasTurbopackHot) expect(await open(/theme/)).toEqual(['theme 2']);
    });
  }
});
