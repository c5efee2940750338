import type { ReactNode } from 'react';
import { movePin } from '../../../routing/board-edits.ts';
import type { Board } from '../../../routing/board.ts';
import { NumberField } from '../../ui/NumberField.tsx';
import { showToast } from '../../ui/notices.ts';
import { Segments } from '../../ui/panel.tsx';
import { changeBoard } from './board.ts';
import { changeRoute, useRoute } from './store.ts';

export const TOOLS = {
  move: { title: 'Move', summary: 'Drag a pin to reroute its net.' },
  pins: { title: 'Add pins', summary: 'Click two places for a net. Shift-click adds a pin to it.' },
  block: { title: 'Block', summary: 'Drag a rectangle that no wire may enter.' },
  erase: { title: 'Erase', summary: 'Click a pin or a blockage.' },
};

export function BoardTools(): ReactNode {
  const tool = useRoute((state) => state.tool);
  return (
    <Segments
      label="Board tool"
      options={TOOLS}
      value={tool}
      onChange={(to) => changeRoute({ tool: to })}
    />
  );
}

/** For the keyboard. Everything is numbered from 1. */
export function PinFields({ board }: { board: Board }): ReactNode {
  const wanted = useRoute((state) => state.held);
  const net = Math.min(wanted.net, board.nets.length - 1);
  const { name, pins } = board.nets[net];
  const pin = Math.min(wanted.pin, pins.length - 1);
  const [column, row] = pins[pin];
  const move = (to: [number, number]): void => {
    const next = movePin(board, { net, pin }, to);
    if (next === board && to.join() !== pins[pin].join())
      showToast('A pin or a blockage is there already.');
    changeBoard(next);
  };
  const fields: [
    label: string,
    help: string,
    index: number,
    count: number,
    set: (index: number) => void,
  ][] = [
    [
      'Net',
      `Which net. This one is ${name}.`,
      net,
      board.nets.length,
      (to) => changeRoute({ held: { net: to, pin: 0 } }),
    ],
    [
      'Pin',
      'Which of its pins.',
      pin,
      pins.length,
      (to) => changeRoute({ held: { net, pin: to } }),
    ],
    ['Column', 'The track, from the left.', column, board.columns, (to) => move([to, row])],
    ['Row', 'The track, from the bottom.', row, board.rows, (to) => move([column, to])],
  ];
  return fields.map(([label, help, index, count, set]) => (
    <NumberField
      key={label}
      {...{ label, help }}
      positive
      max={count}
      value={index + 1}
      step={1}
      onChange={(to) => set(to - 1)}
    />
  ));
}
