import { copiedInSteps } from '../../workers/transfer.ts';
import { addDrawing, withMasks } from '../canvas/drawings.ts';
import { useHover } from '../canvas/view.ts';
import { useDocument } from '../document/store.ts';
import { useSelection } from '../editor/selection.ts';
import { showError } from '../notices/store.ts';
import { drawTrim } from '../processes/draw.ts';
import { select, useFindings } from '../results/findings.ts';
import { useNotches } from '../results/notches.ts';
import { onSettledResult, settledResult } from '../solving/settled.ts';
import { useSolving } from '../solving/store.ts';
import { drawInspection } from './draw.ts';
import { explainSelected } from './explaining.ts';
import { Inspector } from './inspector.ts';
import { hovering, picking } from './probing.ts';
import { useInspection } from './store.ts';

/** Notches are sought once the result has stood this long. */
const NOTCH_DELAY_MS = 250;

const notchFinder = new Inspector();
let notchTimer: number | undefined;

export function followInspection(): void {
  addDrawing(withMasks(drawInspection), [useInspection, useNotches]);
  addDrawing(withMasks(drawTrim), [], 'still');
  useHover.subscribe(({ point }) => hovering.moveTo(point));
  useSelection.subscribe(({ point }, before) => {
    if (point && point !== before.point) select(null);
    picking.moveTo(point);
  });
  useDocument.subscribe(({ source, cell }, before) => {
    if (source !== before.source || cell !== before.cell) picking.moveTo(null);
  });
  useFindings.subscribe(({ selected }, before) => {
    if (selected !== before.selected) void explainSelected();
  });
  onSettledResult(() => {
    useInspection.setState({ hovered: null, picked: null });
    hovering.refresh();
    picking.refresh();
    void explainSelected();
    seekNotches();
  });
}

function seekNotches(): void {
  clearTimeout(notchTimer);
  notchFinder.interrupt();
  const result = settledResult();
  if (!result || useNotches.getState().of === result) return;
  const { notches: given } = useSolving.getState();
  if (given) return useNotches.setState({ of: result, notches: given });
  notchTimer = window.setTimeout(() => {
    notchFinder
      .ask({}, async (api) => api.findNotches(await copiedInSteps(result.masks), result.rules))
      .then(
        (notches) => useNotches.setState({ of: result, notches }),
        (error: unknown) => showError('Notches were not checked', error),
      );
  }, NOTCH_DELAY_MS);
}
