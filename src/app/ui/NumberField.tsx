import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Term } from './Term.tsx';
import { readQuantity, roundToStep } from './quantity.ts';

interface Props {
  label: string;
  /** Null while it is not yet known. */
  value: number | null;
  unit?: string;
  /** The label's entry in the glossary. */
  term?: string;
  /** What the number is for; shown on hover. */
  help: string;
  /** Whether zero is refused. */
  positive?: boolean;
  /** Whether negative numbers are allowed. */
  signed?: boolean;
  /** Whether only Enter or leaving the field commits the number, and never a pause. */
  patient?: boolean;
  max?: number;
  /** The number is rounded to a multiple of this, and the field says so. The arrow keys go by it. */
  step?: number;
  autoFocus?: boolean;
  disabled?: boolean;
  /** Lets the field be emptied, which switches its rule off. */
  onClear?: () => void;
  /** Why a number, or null for none, cannot be taken. The reason stays after the field is left. */
  refuse?: (value: number | null) => string | null;
  onChange: (value: number) => void;
}

/** A pause in typing this long commits the number, as Enter and leaving the field do. */
const PAUSE_MS = 400;

/** It takes sums and units too, as in "220+10" or "0.2um". */
export function NumberField(props: Props): ReactNode {
  const {
    label,
    value,
    unit,
    help,
    positive = false,
    max = Infinity,
    step,
    disabled,
    onChange,
  } = props;
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);
  /** A value that arrives in a focused, empty field must not mix with what is being typed. */
  const [keptEmpty, setKeptEmpty] = useState(false);
  /** What the last entry was rounded to. */
  const [rounded, setRounded] = useState<number | null>(null);
  const numberOf = (text: string): number => roundToStep(readQuantity(text, unit), step);
  const [refused, setRefused] = useState<string | null>(null);
  const [seen, setSeen] = useState(value);
  if (value !== seen) {
    setSeen(value);
    setRefused(null);
    if (value !== rounded) setRounded(null);
    // A value set from elsewhere, as by opening a file, wins over what was typed before.
    if (seen !== null && value !== numberOf(draft ?? '')) setDraft(null);
    if (seen !== null) setKeptEmpty(false);
  }
  const pause = useRef<number>(undefined);
  useEffect(() => () => clearTimeout(pause.current), []);

  const faultOf = (text: string): string | null => {
    if (text.trim() === '' && props.onClear) return props.refuse?.(null) ?? null;
    return rangeFault(numberOf(text)) ?? props.refuse?.(numberOf(text)) ?? null;
  };
  const rangeFault = (number: number): string | null => {
    if (number > max) return `Enter ${max} or less.`;
    if (props.signed) return Number.isFinite(number) ? null : 'Enter a number.';
    if (positive)
      return number > 0 ? null : step ? `Enter ${step} or more.` : 'Enter a number above 0.';
    return number >= 0 ? null : 'Enter 0 or more.';
  };
  const commit = (text: string | null): void => {
    clearTimeout(pause.current);
    if (text === null || faultOf(text)) return;
    if (text.trim() === '') return props.onClear?.();
    const number = numberOf(text);
    setRounded(number === readQuantity(text, unit) ? null : number);
    onChange(number);
  };
  const type = (text: string): void => {
    setDraft(text);
    setRounded(null);
    clearTimeout(pause.current);
    if (!props.patient) pause.current = window.setTimeout(() => commit(text), PAUSE_MS);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { key, currentTarget: input } = event;
    if (key === 'ArrowUp' || key === 'ArrowDown') {
      event.preventDefault();
      const next = String(
        numberOf(`${numberOf(input.value) || 0} + ${(key === 'ArrowUp' ? 1 : -1) * (step ?? 1)}`),
      );
      if (!faultOf(next)) type(next);
    }
    if (key !== 'Enter') return;
    if (fault && draft !== null) event.preventDefault();
    // Beside the canvas, Enter also hands the keys back to the tools, unless it submits a form.
    else if (input.closest('.stage') && !input.form) input.blur();
    else commit(draft);
  };
  const fault = draft === null ? refused : faultOf(draft);
  const note =
    rounded !== null && rounded === value && `Rounded to ${rounded}${unit ? ` ${unit}` : ''}.`;

  return (
    <div className="field" title={help}>
      <label htmlFor={id}>{props.term ? <Term name={props.term}>{label}</Term> : label}</label>
      <span className="number">
        <input
          id={id}
          role="spinbutton"
          autoComplete="off"
          spellCheck={false}
          autoFocus={props.autoFocus}
          aria-valuenow={value ?? undefined}
          value={draft ?? (keptEmpty ? null : value) ?? ''}
          placeholder={props.onClear && 'off'}
          disabled={disabled}
          aria-invalid={draft !== null && fault !== null}
          aria-describedby={fault || note ? `${id}-fault` : undefined}
          onChange={({ target }) => type(target.value)}
          onKeyDown={onKeyDown}
          onFocus={({ target }) => {
            setKeptEmpty(value === null);
            if (props.autoFocus) target.select();
          }}
          onBlur={() => {
            setKeptEmpty(false);
            if (props.refuse && draft !== null) setRefused(fault && `Not changed. ${fault}`);
            commit(draft);
            setDraft(null);
          }}
        />
        <span className="hint">{unit}</span>
      </span>
      {(fault || note) && (
        <p id={`${id}-fault`} className={fault ? 'hint warning' : 'hint'} aria-live="polite">
          {fault || note}
        </p>
      )}
    </div>
  );
}
