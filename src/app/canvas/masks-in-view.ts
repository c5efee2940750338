import { visibleBox } from '../model/camera.ts';
import { useSolving } from '../model/solving.ts';
import { useView } from './view.ts';

/** The view must stand this many milliseconds, and the first answer be this late. */
const DELAY_MS = 250;

/** While a large layout waits for its first answer, what is in view gets masks of its own. */
export function subscribeMasksInView(): void {
  let timer: number | undefined;
  const isWaiting = (): boolean => {
    const { progress, decomposition, survey } = useSolving.getState();
    return progress !== null && decomposition === null && survey !== null;
  };
  const colourView = async (): Promise<void> => {
    const { camera, panes, fitting } = useView.getState();
    if (fitting || !isWaiting()) return;
    const { answerInView } = await import('../model/quick-answer.ts');
    await answerInView(visibleBox(camera, panes[0]));
  };
  const wait = (): void => {
    clearTimeout(timer);
    // The full solve reports whatever fails.
    if (isWaiting()) timer = window.setTimeout(() => colourView().catch(() => {}), DELAY_MS);
  };
  useView.subscribe((now, before) => now.camera !== before.camera && wait());
  useSolving.subscribe((now, before) => now.survey !== before.survey && wait());
}
