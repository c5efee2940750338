import type { ReactNode } from 'react';
import { PROCESSES } from '../../../../processes/table.ts';
import { useDocument } from '../../../model/document.ts';
import { useProcess } from '../../../model/process.ts';
import { usePalette } from '../../../ui/theme.ts';
import { DockView } from '../DockView.tsx';
import { SECTION_WIDTH, stagesOf } from './cross-sections.ts';
import './processes.css';

export default function ProcessView(): ReactNode {
  const process = useProcess();
  const masks = useDocument((state) => Math.min(5, state.settings.masks));
  const cutMasks = useDocument((state) => state.settings.cutMasks);
  const colours = usePalette().masks;
  return (
    <DockView title="How the wires form" note={`${PROCESSES[process].title}, in cross-section`}>
      {() => (
        <ol className="stages">
          {stagesOf({ name: process, cutMasks }, masks).map(({ caption, blocks, exposed }, n) => (
            <li key={n}>
              <svg viewBox={`0 0 ${SECTION_WIDTH} 62`} aria-hidden>
                {exposed?.at.map(([from, to]) => (
                  <path
                    key={from}
                    fill={colours[exposed.colour]}
                    opacity={0.25}
                    d={
                      exposed.beam
                        ? `M${(from + to) / 2} 0L${to} 36H${from}z`
                        : `M${from} 8H${to}V36H${from}z`
                    }
                  />
                ))}
                {exposed && !exposed.beam && (
                  <path
                    className="reticle"
                    fillRule="evenodd"
                    d={`M0 4h${SECTION_WIDTH}v4H0z${exposed.at.map(([from, to]) => `M${from} 4H${to}v4H${from}z`).join('')}`}
                  />
                )}
                {blocks.flatMap(({ colour, at }) =>
                  at.map(([from, to]) => (
                    <rect
                      key={`${colour} ${from}`}
                      x={from}
                      y={36}
                      width={to - from}
                      height={16}
                      fill={colours[colour]}
                    />
                  )),
                )}
                <rect className="wafer" y={52} width={SECTION_WIDTH} height={9} />
              </svg>
              <p>
                {n + 1}. {caption}
              </p>
            </li>
          ))}
        </ol>
      )}
    </DockView>
  );
}
