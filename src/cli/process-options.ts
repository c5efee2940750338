import { Option, type Command } from 'commander';
import {
  CUT_MODES,
  DEFAULT_MAX_SHOT_NM,
  MAX_CUT_MASKS,
  PROCESS_NAMES,
} from '../formats/rules/process-settings.ts';
import { aboveZero, wholeNumber } from './option-values.ts';

/** Adds the options that choose a process, under a heading of their own. `text` is the help of `--process`. */
export function withProcessOptions(command: Command, text: string): Command {
  const length = (flag: string, help: string): Option =>
    new Option(`${flag} <nm>`, help).argParser(aboveZero);
  const options = [
    new Option('--process <name>', text).choices(PROCESS_NAMES),
    new Option('--cuts <mode>', 'for spacers: whether e-beam may cut too (default: trim)').choices(
      CUT_MODES,
    ),
    length('--spacer-width', "default: the narrowest spacing; for lines, the wires' width"),
    length('--max-cut', 'the longest edge of an end-cut (default: the distance)'),
    new Option(
      '--cut-masks <count>',
      `for lines: from 1 to ${MAX_CUT_MASKS} (default: 2)`,
    ).argParser(wholeNumber(1, MAX_CUT_MASKS)),
    length('--pitch', "for lines (default: the wires' own)"),
    length('--cut-length', 'for lines (default: the narrowest gap between line ends)'),
    length('--mask-width', "the min width on every mask (default: the layer's narrowest wire)"),
    length('--mask-space', "the min space on every mask (default: the layer's narrowest gap)"),
    maxShotOption(),
  ];
  for (const option of options) command.addOption(option.helpGroup('The process:'));
  return command;
}

export function maxShotOption(): Option {
  const text = `the longest side of an e-beam shot (default: ${DEFAULT_MAX_SHOT_NM})`;
  return new Option('--max-shot <nm>', text).argParser(aboveZero);
}
