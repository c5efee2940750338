import { dispatchKey } from './dispatch.ts';

const TEXT_FIELD = 'input[type=number], [role=spinbutton], input[type=text], textarea';
const TYPING = `${TEXT_FIELD}, select, [role=menu], dialog[open], [role=alertdialog]`;
const TEXT_CHORDS = /^[acvxyz]$/i;
const STEERED_BY_ARROWS =
  'input[type=range], input[type=radio], [role=menubar], [role=tab], [role=separator], [role=listbox], [role=tree]';

/** `loading` gives a promise while some commands are yet to come. A key that none has then waits for them. */
export function listenForShortcuts(loading: () => Promise<unknown> | null): void {
  window.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.altKey || belongsToControl(event)) return;
    const chord = chordOf(event);
    if (dispatchKey(chord)) event.preventDefault();
    else void loading()?.then(() => dispatchKey(chord));
  });
}

function belongsToControl({ target, key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (ctrlKey || metaKey) return TEXT_CHORDS.test(key) && target.matches(TEXT_FIELD);
  return (
    target.closest(key.startsWith('Arrow') ? `${TYPING}, ${STEERED_BY_ARROWS}` : TYPING) !== null
  );
}

function chordOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const isLetter = /^[a-z]$/i.test(key);
  // Whether a sign such as "+" needs Shift depends on the keyboard.
  const shift = shiftKey && (isLetter || key.length > 1) ? 'Shift+' : '';
  return `${ctrlKey || metaKey ? 'Mod+' : ''}${shift}${isLetter ? key.toUpperCase() : key}`;
}
