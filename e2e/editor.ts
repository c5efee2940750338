import { expect } from '@playwright/test';
import { findRegions, regionAreas } from '../src/geometry/regions.ts';
import { boundsOf } from '../src/geometry/shapes.ts';
import { flatten } from '../src/layout/flatten.ts';
import { layerKey, topCells } from '../src/layout/layout.ts';
import { test as base, type App, type Upload } from './app.ts';

type Nm = [x: number, y: number];

/** Works the editor with a real pointer, at places given in nanometres. */
export class Editor {
  readonly app: App;
  readonly page;
  readonly message;
  at: (x: number, y: number) => { x: number; y: number };

  constructor(app: App) {
    this.app = app;
    this.page = app.page;
    this.message = app.page.getByRole('log', { name: 'Last edit' });
  }

  async blank() {
    await this.app.menu('File', 'New');
    await expect(this.app.status).toContainText('0 features');
    await this.look();
  }

  async open(file: Exclude<Upload, string>, distance: number) {
    await this.app.openFile(file);
    await expect(this.page.getByRole('banner')).toContainText(file.name);
    await this.app.type('Distance', distance);
    await this.look();
  }

  /** Learns where the layout lies on the page. */
  async look() {
    await this.app.settled();
    this.at = (await this.app.mapping()).at;
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async point(place: Nm, steps = 1) {
    const { x, y } = this.at(...place);
    await this.page.mouse.move(x, y, { steps });
  }

  async click(place: Nm, options = {}) {
    const { x, y } = this.at(...place);
    await this.page.mouse.click(x, y, options);
  }

  /** Leaves the button down. */
  async pull(from: Nm, to: Nm) {
    await this.point(from);
    await this.page.mouse.down();
    await this.point(to, 3);
  }

  async drag(from: Nm, to: Nm) {
    await this.pull(from, to);
    await this.page.mouse.up();
  }

  async holding(key: string, work: () => Promise<void>) {
    await this.page.keyboard.down(key);
    await work();
    await this.page.keyboard.up(key);
  }

  /** Ends with the select tool and nothing selected. */
  async rectangles(...boxes: number[][]) {
    await this.press('r');
    for (const [left, bottom, right, top] of boxes) await this.drag([left, bottom], [right, top]);
    await this.press('Escape');
  }

  async colour(place: Nm) {
    await this.app.settled();
    return this.app.colourAt(this.at(...place));
  }

  /** From the exported masks: each feature as "left bottom right top", with its area unless it fills that. */
  async features() {
    await this.app.settled();
    const { layout } = await this.app.exportMasks();
    await this.app.canvas.focus();
    const regions = findRegions(
      flatten(layout, topCells(layout)[0].name, layout.layers.map(layerKey)),
    );
    return [...regionAreas(regions)].map((area, r) => {
      const box = boundsOf(regions.shapes, regions.starts[r], regions.starts[r + 1]);
      return (
        box.join(' ') + (area === (box[2] - box[0]) * (box[3] - box[1]) ? '' : ` area ${area}`)
      );
    });
  }

  /** As the X, Y, W and H fields show it. */
  async expectSelection(...values: number[]) {
    const fields = this.page.getByRole('spinbutton', { name: /^[XYWH]$/ });
    const shown = () => fields.evaluateAll((all) => all.map((input) => Number(input.value)));
    await expect.poll(shown).toEqual(values);
  }
}

export const test = base.extend<{ editor: Editor }>({
  editor: ({ app }, run) => run(new Editor(app)),
});
