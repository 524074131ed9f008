// The two forms of docs/forms.md, used by keyboard in Chromium.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { siteOn, watchConsole } from '../support/browser.ts';
import { bundle, serve } from '../support/serve.ts';
import { blocks, project } from './pages.ts';

const APP = `
import { StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { DialogOutlet, useDialogs } from 'scopewell/dialogs';
import { ScopeProvider, useService } from 'scopewell/react';

const customers = [{ name: 'Bakery' }, { name: 'Brewery' }];

function Page() {
  const [draft, own] = [useService(Draft), useDialogs()];
  const [answer, setAnswer] = useState('');
  return (
    <>
      <button onClick={() => draft.choose().then(() => setAnswer(draft.customer?.name ?? 'nobody'))}>Pick</button>
      <button onClick={() => own.open(Confirm, { question: 'Sure?' }).then((it) => setAnswer(String(it)))}>Ask</button>
      <output>{answer}</output>
      <style>{'.confirm[data-state=closed] { animation: out 60s } @keyframes out { to { opacity: 0 } }'}</style>
    </>
  );
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <ScopeProvider>
      <ScopeProvider name="page"><Page /></ScopeProvider>
      <DialogOutlet />
    </ScopeProvider>
  </StrictMode>,
);`;

const site = siteOn(async () => {
  const samples = blocks.filter(({ name }) => ['native-form', 'radix-form'].includes(name));
  const folder = join(project, 'test/docs/.running/forms');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'main.tsx'), samples.map(({ code }) => code).join('') + APP);
  const script = await bundle(pathToFileURL(join(folder, 'main.tsx')), { mode: 'development' });
  rmSync(folder, { recursive: true });
  return serve({ '/main.js': script });
});

async function open() {
  const page = await site.browser.newPage();
  const problems = watchConsole(page);
  await page.goto(site.url);
  await page.getByText('Pick').waitFor();
  const poll = (read) => expect.poll(read, { timeout: 10_000 });
  return {
    page,
    problems,
    press: (key) => page.keyboard.press(key),
    expectFocusOn: (text) =>
      poll(() => page.evaluate(() => document.activeElement.textContent)).toBe(text),
    expectAnswer: (text) => poll(() => page.locator('output').textContent()).toBe(text),
    expectForms: (count) => poll(() => page.locator('dialog, [role=dialog]').count()).toBe(count),
  };
}

test.each([
  ['Enter', 'Brewery'],
  ['Escape', 'nobody'],
])(
  'a native dialog takes the focus, answers to %s and gives the focus back',
  async (key, answer) => {
    const { press, problems, expectFocusOn, expectAnswer, expectForms } = await open();
    await press('Tab');
    await press('Enter');
    await expectFocusOn('Bakery');
    await press('Tab');
    await press(key);
    await expectAnswer(answer);
    await expectForms(0);
    await expectFocusOn('Pick');
    expect(problems).toEqual([]);
  },
);

test.each([
  ['Enter', 'true'],
  ['Escape', 'false'],
])(
  'a Radix dialog answers to %s at once, and goes when its animation ends',
  async (key, answer) => {
    const { page, press, problems, expectFocusOn, expectAnswer, expectForms } = await open();
    for (const each of ['Tab', 'Tab', 'Enter']) await press(each);
    await expectFocusOn('Yes');
    await press(key);
    await expectAnswer(answer);
    await expectForms(1);
    await page.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
    await expectForms(0);
    await expectFocusOn('Ask');
    expect(problems).toEqual([]);
  },
);
