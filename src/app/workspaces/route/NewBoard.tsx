import { useState, type ReactNode } from 'react';
import { EXAMPLES } from '../../../examples/table.ts';
import { generateBoard } from '../../../routing/generate.ts';
import { MOST_NETS } from '../../../routing/methods.ts';
import { openExample } from '../../model/open.ts';
import { NumberField } from '../../ui/NumberField.tsx';
import { openBoard } from './board.ts';
import { changeRoute } from './store.ts';

const EMPTY = { columns: 32, rows: 24, nets: [], blockages: [] };

function openEmpty(): void {
  changeRoute({ tool: 'pins' });
  void openBoard('Untitled board', 'board', () => EMPTY);
}

export function NewBoard(): ReactNode {
  const [nets, setNets] = useState(200);
  const [seed, setSeed] = useState(1);
  const generate = (): unknown =>
    openBoard(`${nets} nets, seed ${seed}`, `nets-${nets}`, () => generateBoard(nets, seed));
  return (
    <>
      <div className="buttons">
        <button
          className="button soft"
          onClick={() => void openExample(EXAMPLES.find(({ id }) => id === 'board')!)}
        >
          Example board
        </button>
        <button className="button soft" onClick={openEmpty}>
          Empty board
        </button>
      </div>
      <NumberField
        label="Nets"
        help="How many nets to generate."
        positive
        max={MOST_NETS}
        value={nets}
        step={1}
        onChange={setNets}
      />
      <NumberField
        label="Seed"
        help="The same seed gives the same board."
        max={2 ** 31 - 1}
        value={seed}
        step={1}
        onChange={setSeed}
      />
      <div className="buttons">
        <button className="button soft" onClick={generate}>
          Generate
        </button>
      </div>
    </>
  );
}
