import type { ReactNode } from 'react';
import { boxAround, grown } from '../../../geometry/boxes.ts';
import { createPattern } from '../../../patterns/parameters.ts';
import { STRUCTURES } from '../../../patterns/table.ts';
import { Modal } from '../../ui/Modal.tsx';
import { closeDialog } from '../../ui/dialogs.ts';
import { attempt } from '../edit.ts';
import { chooseTool } from '../input.ts';
import { insertPattern } from './edit-pattern.ts';
import './gallery.css';

export default function Gallery(): ReactNode {
  const insert = (name: string): void => {
    closeDialog();
    chooseTool('select');
    attempt(() => insertPattern(name));
  };
  return (
    <Modal title="Insert a test pattern" className="gallery" onClose={closeDialog}>
      <ul>
        {[...STRUCTURES].map(([name, { title, summary }], n) => (
          <li key={name}>
            <button
              title={summary}
              data-autofocus={n === 0 || undefined}
              onClick={() => insert(name)}
            >
              <Thumbnail name={name} />
              {title}
            </button>
          </li>
        ))}
      </ul>
      <p className="hint">
        Each keeps its parameters, and can be swept. To sweep a drawing of your own, measure a gap
        or a width with the ruler and make it a parameter.
      </p>
    </Modal>
  );
}

function Thumbnail({ name }: { name: string }): ReactNode {
  const { boxes } = STRUCTURES.get(name)!.draw(createPattern(name, '').values);
  const [left, bottom, right, top] = grown(boxAround(boxes.flat()), 12);
  return (
    <svg viewBox={`${left} ${-top} ${right - left} ${top - bottom}`} aria-hidden>
      <path d={boxes.map(([x0, y0, x1, y1]) => `M${x0} ${-y0}H${x1}V${-y1}H${x0}z`).join('')} />
    </svg>
  );
}
