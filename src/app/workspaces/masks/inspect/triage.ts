import { rulesAsUsed } from '../../../../decompose/rules-as-used.ts';
import type { Decomposition } from '../../../../decompose/decomposition.ts';
import { decodeText } from '../../../../formats/text.ts';
import { readWaivers, writeWaivers, type Waiver } from '../../../../formats/waivers.ts';
import type { Triage } from '../../../../inspect/triage.ts';
import { Stopped } from '../../../../workers/restartable.ts';
import { limitsOf } from '../../../model/design-rules.ts';
import { changeDocument, useDocument } from '../../../model/document.ts';
import { exportFile } from '../../../model/export.ts';
import { currentSubject, Inspector } from '../../../model/inspector.ts';
import { onSettledResult, settledResult } from '../../../model/settled.ts';
import { messageOf, showError } from '../../../ui/notices.ts';
import { createStore } from '../../../ui/store.ts';
import { fixGrids } from './explain-finding.ts';

interface TriageState {
  /** The result that the rest belongs to. */
  result: Decomposition | null;
  groups: Triage | null;
  /** For each conflict, the waiver that covers it, if one does. */
  waiverOf: (Waiver | undefined)[];
  failure: string | null;
}

const NOTHING: TriageState = { result: null, groups: null, waiverOf: [], failure: null };

export const useTriage = createStore<TriageState>(() => NOTHING);

const grouper = new Inspector();
let latest = 0;

async function update(): Promise<void> {
  const turn = ++latest;
  const result = settledResult();
  const known = useTriage.getState();
  if (result !== known.result) {
    grouper.interrupt();
    useTriage.setState(NOTHING);
  }
  if (!result) return;
  const { mode, waivers, layout } = useDocument.getState();
  const about = { result, subject: currentSubject() };
  try {
    const groups =
      (result === known.result && known.groups) ||
      (await grouper.ask(about, (api) => api.triage(mode === 'decompose')));
    const places = await grouper.ask(about, (api) => api.applyWaivers(waivers, layout.nmPerUnit));
    if (turn === latest)
      useTriage.setState({ result, groups, waiverOf: Array.from(places, (w) => waivers[w]) });
  } catch (error) {
    if (turn === latest && !(error instanceof Stopped))
      useTriage.setState({ failure: messageOf(error) });
  }
}

/** Keeps the groups up with the result and the waivers, until the returned function is called. */
export function subscribeTriage(): () => void {
  const stops = [
    onSettledResult(() => void update()),
    useDocument.subscribe((now, before) => now.waivers !== before.waivers && void update()),
  ];
  void update();
  return () => {
    latest++;
    for (const stop of stops) stop();
    grouper.stop();
    useTriage.setState(NOTHING);
  };
}

export function addWaivers(added: readonly Waiver[]): void {
  const all = [...useDocument.getState().waivers, ...added];
  const waivers = [...new Map(all.map((waiver) => [writeWaivers([waiver]), waiver])).values()];
  changeDocument({ waivers, edited: true });
}

export function removeWaivers(removed: readonly (Waiver | undefined)[]): void {
  const waivers = useDocument.getState().waivers.filter((waiver) => !removed.includes(waiver));
  changeDocument({ waivers, edited: true });
}

export async function importWaivers(file: File): Promise<void> {
  try {
    addWaivers(readWaivers(decodeText(new Uint8Array(await file.arrayBuffer())), file.name));
  } catch (error) {
    showError(`${file.name} was not loaded`, error);
  }
}

export function exportWaivers(): Promise<boolean> {
  const { source, waivers } = useDocument.getState();
  return exportFile(`${source?.stem}-waivers.json`, () =>
    Promise.resolve(new Blob([writeWaivers(waivers)], { type: 'application/json' })),
  );
}

export async function exportReport(): Promise<void> {
  const { source, layout, mode, waivers, settings } = useDocument.getState();
  const result = settledResult();
  if (!source || !result) return;
  const { nmPerUnit } = layout;
  const rules = rulesAsUsed(result.rules, nmPerUnit, limitsOf(settings));
  const about = { title: source.title, rules, nmPerUnit, solved: mode === 'decompose', waivers };
  const reporter = new Inspector();
  await exportFile(`${source.stem}-report.html`, async () => {
    const html = await reporter.ask({ result, subject: currentSubject() }, (api) =>
      api.report(about, fixGrids()),
    );
    return new Blob([html], { type: 'text/html' });
  });
  reporter.stop();
}
