import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { expect, test } from '@playwright/test';
import { App } from './app.ts';
import { Editor } from './editor.ts';
import { cell, gdsFile } from './layouts.ts';

test.use({ serviceWorkers: 'allow' });

/** Lines on layer 2/0, each near the next, from the row `first` upwards. */
function lines(count: number, first = 0) {
  const rows = Array.from({ length: count }, (_, i) => 60 * (first + i));
  const layers = {
    '1/0': [[0, -200, 600, -180]],
    '2/0': rows.map((y) => [0, y, 600, y + 20]),
    '3/0': [[0, 400, 600, 420]],
  };
  return gdsFile('chip.gds', cell('TOP', layers)).buffer;
}

async function startView(path: string, port = '0') {
  const words = ['view', path, '--watch', '--no-open', '--port', port];
  const server = spawn(process.execPath, ['--import', 'tsx', 'src/cli/main.ts', ...words]);
  const [line] = await once(createInterface(server.stdout), 'line');
  return { server, url: /http\S+/.exec(line)[0] };
}

test('a watched file is reloaded, and the view, the rules and the work are kept', async ({
  page,
}, info) => {
  test.slow();
  const path = info.outputPath('chip.gds');
  writeFileSync(path, lines(3).subarray(0, 90));
  const first = await startView(path);
  const { url } = first;
  let { server } = first;
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  const app = new App(page);
  const editor = new Editor(app);
  const notice = page.getByRole('alert');
  const expectFeatures = async (count: number) => {
    await expect(app.status).toContainText(new RegExp(`\\b${count} features`));
    await app.settled();
  };
  const expectChoices = async () => {
    await expect(app.field('Distance')).toHaveValue('50');
    await expect(page.getByRole('radio', { name: '2' })).toBeChecked();
    await expect(page.getByLabel('Colour of 1/0')).toHaveValue('#123456');
    await expect(app.button('Show 3/0')).toBeVisible();
  };
  try {
    await test.step('a bad first version is named, and a good one opens', async () => {
      await page.goto(url);
      await expect(notice).toContainText(/The file was not opened.*chip\.gds/);
      writeFileSync(path, lines(3));
      await expect(page.getByRole('banner')).toContainText('chip.gds');
      await expect(notice).toBeHidden();
      await page.waitForFunction(() => navigator.serviceWorker.controller);
    });

    await test.step('a new version keeps the choices, the camera and the colours', async () => {
      await page.getByRole('checkbox', { name: /2\/0/ }).check();
      for (const key of [/1\/0/, /3\/0/]) await page.getByRole('checkbox', { name: key }).uncheck();
      await app.button('Hide 3/0').click();
      await page.getByLabel('Colour of 1/0').fill('#123456');
      await app.setMasks(2);
      await app.type('Distance', 50);
      await expectFeatures(3);
      await app.canvas.press('-');
      await editor.look();
      await editor.press('m');
      await editor.drag([500, 21], [500, 59]);
      await editor.press('Escape');
      const look = async () => [
        await editor.colour([100, 10]),
        await editor.colour([100, 70]),
        await app.nmAt(600, 300),
      ];
      const before = await look();
      expect(before.slice(0, 2).toSorted()).toEqual(['mask1', 'mask2']);

      // A new first line would swap the masks of a colouring made afresh.
      writeFileSync(`${path}.new`, lines(4, -1));
      renameSync(`${path}.new`, path);
      await expectFeatures(4);
      expect(await look()).toEqual(before);
      await expectChoices();
      await editor.press('m');
      await expect(page.getByRole('group', { name: 'Options' }).getByText(/^Length/)).toHaveText(
        'Length 40 nm',
      );
      await editor.press('Escape');
      await expect(notice).toBeHidden();
    });

    await test.step('a half-written or missing file leaves the last good one', async () => {
      writeFileSync(path, lines(5).subarray(0, -70));
      await expect(notice).toContainText(/The last good version is shown.*chip\.gds/);
      await expectFeatures(4);
      await page.screenshot({ path: info.outputPath('half-written.png') });
      rmSync(path);
      await expect(notice).toContainText('no such file');
      writeFileSync(path, lines(5));
      await expectFeatures(5);
      await expect(notice).toBeHidden();
    });

    await test.step('edits outlive a page reload, and Undo brings them back after a new version', async () => {
      await editor.click([100, 10]);
      await editor.press('Delete');
      await expectFeatures(4);
      await expect(page.getByText(/^Autosaved/)).toBeVisible();
      await page.reload();
      await expectFeatures(4);
      await expectChoices();
      writeFileSync(path, lines(6));
      await expectFeatures(6);
      await expect(notice).toContainText('replaced your edits');
      await app.menu('Edit', 'Undo');
      await expectFeatures(4);
    });

    await test.step('a stopped server is reported, and found again', async () => {
      server.kill();
      await expect(notice).toContainText('The server has stopped');
      writeFileSync(path, lines(2));
      ({ server } = await startView(path, new URL(url).port));
      await expectFeatures(2);
      await expectChoices();
    });

    await test.step('versions pile up neither under Recent nor in the offline cache', async () => {
      await app.menu('File', 'Recent');
      const recent = page.getByRole('dialog', { name: 'Recent' }).getByRole('listitem');
      await expect(recent).toHaveText([/chip\.gds/]);
      await editor.press('Escape');
      const cached = await page.evaluate(async () => {
        const [name] = await caches.keys();
        return (await (await caches.open(name)).keys()).map((request) => request.url).join();
      });
      expect(cached).toContain('watched-files');
      expect(cached).not.toContain('/view/');
    });

    await test.step('opening something else ends the watching', async () => {
      await app.openExample('Odd wheel');
      await expect(notice).toContainText('no longer shows chip.gds');
      expect(new URL(page.url()).search).toBe('');
    });
    expect(errors).toEqual([]);
  } finally {
    server.kill();
  }
});
