// Makes the manual's screenshots, and the icons, from the built app: pictures.ts [FOLDER]
import type { AddressInfo } from 'node:net';
import { chromium } from '@playwright/test';
import { App } from '../e2e/app.ts';
import { Editor } from '../e2e/editor.ts';
import { Student } from '../e2e/student.ts';
import { LOOPBACK, serveFolder } from '../src/cli/static-server.ts';
import { threeMasks } from '../src/lessons/course/three-masks.ts';
import { launchOptions } from '../src/testing/chromium.ts';

const server = await serveFolder(process.argv[2] ?? 'dist/app', 0);
const browser = await chromium.launch(launchOptions);
const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
try {
  for (const side of [192, 512]) {
    const icon = await browser.newPage({ viewport: { width: side, height: side } });
    await icon.setContent(
      `<body style="margin: 0"><img src="${address}icon.svg" style="margin: 15%; width: 70%">`,
    );
    await icon.screenshot({ path: `public/icon-${side}.png` });
    await icon.close();
  }

  const page = await browser.newPage({
    viewport: { width: 1280, height: 720 },
    deviceScaleFactor: 1.5,
  });
  await page.goto(address);
  const app = new App(page);
  await app.settled();
  await page.waitForFunction(() => [...document.fonts][0]?.status === 'loaded');
  await page.waitForTimeout(1000);
  await page.screenshot({ path: 'docs/images/app.png' });

  await app.button('Print').click();
  await page.locator('[aria-label="Print result"][aria-busy=false]').waitFor();
  await app.drawn();
  await page.screenshot({ path: 'docs/images/printing.png' });
  await app.button('Masks').click();

  await page.keyboard.press('Shift+G');
  await page.keyboard.press('n');
  await page.getByRole('region', { name: 'Explanation' }).getByRole('button').first().waitFor();
  await page.waitForTimeout(1000);
  await page.screenshot({ path: 'docs/images/inspecting.png' });

  await page.keyboard.press('Shift+G');
  const editor = new Editor(app);
  await editor.blank();
  await app.setMasks(2);
  await editor.press('w');
  await editor.drag([-150, 100], [100, 100]);
  await editor.drag([-150, 30], [0, -100]);
  await editor.drag([60, -100], [160, -40]);
  await editor.press('c');
  await editor.click([50, 30]);
  await editor.press('v');
  await editor.click([-100, 100]);
  await editor.press('1');
  await editor.pull([-60, 100], [-40, 80]);
  await app.settled();
  await page.screenshot({ path: 'docs/images/editing.png' });
  await page.mouse.up();

  await editor.blank();
  for (const name of ['Insert a test pattern', 'Tip to tip', 'Sweep it'])
    await app.button(name).click();
  const sweep = page.getByRole('region', { name: 'Sweep' });
  await sweep
    .getByRole('group', { name: 'Second range' })
    .getByRole('combobox')
    .selectOption('pitch');
  await sweep.getByText(/^With pitch/).waitFor({ timeout: 120_000 });
  await page.screenshot({ path: 'docs/images/sweep.png' });

  await app.button('Route').click();
  await app.button('Example board').click();
  await page.locator('.route-work [aria-busy=false]').waitFor();
  await page.getByText('is kept under Recent').waitFor({ state: 'hidden' });
  await app.drawn();
  await page.screenshot({ path: 'docs/images/routing.png' });

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(`${address}#lesson=three-masks`);
  const student = new Student(app);
  for (let step = 0; step < threeMasks.steps.length; step++) await app.button('Next').click();
  await student.make(threeMasks.task.solution!.moves);
  await student.expectVerdict('Correct');
  await page.getByText('is kept under Recent').waitFor({ state: 'hidden' });
  await page.screenshot({ path: 'docs/images/lesson.png' });
} finally {
  await browser.close();
  server.close();
}
