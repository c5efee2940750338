import type Konva from 'konva';
import 'konva/lib/Shape';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Layer, Shape, Stage } from 'react-konva/lib/ReactKonvaCore';
import { useCanvasMode } from '../model/canvas-mode.ts';
import { useDisplay } from '../model/display.ts';
import { subscribeToEdits } from '../model/document.ts';
import { useFindings } from '../model/findings.ts';
import type { Input } from '../model/pointer-input.ts';
import { serialOf } from '../model/scene-changes.ts';
import { useSolving } from '../model/solving.ts';
import { PALETTES } from '../ui/palette.ts';
import { usePalette, useTheme } from '../ui/theme.ts';
import { drawMarkers, drawSelection } from './draw-markers.ts';
import { drawLevel, useDrawings } from './drawings.ts';
import { drawPanes, type Frame } from './frame.ts';
import { listenForGestures } from './gestures.ts';
import { LayoutPicture } from './layout-picture.ts';
import { drawOtherLayers, useOtherLayers } from './other-layers.ts';
import { onPainted } from './painter.ts';
import { resize, useView } from './view.ts';

function eachPane(konva: Konva.Context, draw: (frame: Frame) => void): void {
  const { camera, panes } = useView.getState();
  const shared = {
    context: konva.canvas._canvas.getContext('2d')!,
    ratio: konva.canvas.getPixelRatio(),
    camera,
    display: useDisplay.getState(),
    palette: PALETTES[useTheme.getState().theme],
  };
  drawPanes(shared, panes, draw);
}

function drawInteractive(konva: Konva.Context): void {
  const { decomposition: solved, quick } = useSolving.getState();
  const decomposition = !useCanvasMode.getState().hidesMarkers && (quick?.result ?? solved);
  const selected = quick ? null : useFindings.getState().selected;
  eachPane(konva, (frame) => {
    if (decomposition && selected) drawSelection(frame, decomposition, selected);
    drawLevel(frame, 'under');
    if (decomposition) drawMarkers(frame, decomposition, selected);
    drawLevel(frame, 'top');
  });
}

/**
 * Two layers: the layout, and above it what changes with the pointer. Both draw straight from the
 * stores, so React sees neither the layout nor the camera. `aria-busy` means not yet up to date,
 * and `data-scene` changes when a new result has been painted.
 */
export function Canvas({ input }: { input: Input }): ReactNode {
  const size = useView((state) => state.size);
  const { background } = usePalette();
  const host = useRef<HTMLDivElement>(null);
  const still = useRef<Konva.Layer>(null);
  const interactive = useRef<Konva.Layer>(null);
  const [picture] = useState(() => new LayoutPicture());

  useEffect(() => {
    const element = host.current!;
    const redraw = (): void => {
      element.ariaBusy = 'true';
      for (const layer of [still.current, interactive.current]) {
        const canvas = layer?.getCanvas();
        if (canvas?.getPixelRatio() !== devicePixelRatio) canvas?.setPixelRatio(devicePixelRatio);
        layer?.batchDraw();
      }
    };
    const unsubscribes = [
      useView.subscribe((now, before) => {
        if (now.camera !== before.camera || now.panes !== before.panes) redraw();
      }),
      useSolving.subscribe((now, before) => {
        if (!now.scene) picture.forget();
        if (now.scene !== before.scene || now.quick !== before.quick) redraw();
      }),
      onPainted(() => still.current?.batchDraw()),
      useOtherLayers.subscribe(() => still.current?.batchDraw()),
      subscribeToEdits((now, before) => {
        if (now.outlinedLayers.length + before.outlinedLayers.length > 0) redraw();
      }),
      useDisplay.subscribe(redraw),
      useTheme.subscribe(redraw),
      useCanvasMode.subscribe(redraw),
      useDrawings.subscribe((now, before) => {
        if (now.still !== before.still) redraw();
        else interactive.current?.batchDraw();
      }),
      useFindings.subscribe(() => interactive.current?.batchDraw()),
    ];
    const listeners = new AbortController();
    listenForGestures(element, input, listeners.signal);
    const observer = new ResizeObserver(() => {
      resize({ width: element.clientWidth, height: element.clientHeight });
    });
    observer.observe(element);
    return () => {
      for (const unsubscribe of unsubscribes) unsubscribe();
      listeners.abort();
      observer.disconnect();
    };
  }, [picture, input]);

  const drawStill = (konva: Konva.Context): void => {
    const scene = useCanvasMode.getState().hidesMasks ? null : useSolving.getState().scene;
    let final = true;
    eachPane(konva, (frame) => {
      if (!useCanvasMode.getState().hidesMasks && frame.pane.title === undefined)
        final = drawOtherLayers(frame) && final;
      final = picture.draw(frame, scene, useSolving.getState().quick) && final;
      drawLevel(frame, 'still');
    });
    if (!host.current) return;
    host.current.ariaBusy = String(!final);
    const shown = useSolving.getState().quick?.scene ?? scene;
    if (final && shown) host.current.dataset.scene = String(serialOf(shown));
  };

  return (
    <div
      ref={host}
      className="canvas"
      style={{ background }}
      role="application"
      aria-label="Layout canvas"
      aria-description="Q points with the keys, and the full stop steps through the features. Arrow keys pan or nudge, plus and minus zoom, and the question mark lists all keys."
      tabIndex={0}
    >
      {size.width > 0 && size.height > 0 && (
        <Stage width={size.width} height={size.height} listening={false}>
          <Layer ref={still} listening={false}>
            <Shape sceneFunc={drawStill} />
          </Layer>
          <Layer ref={interactive} listening={false}>
            <Shape sceneFunc={drawInteractive} />
          </Layer>
        </Stage>
      )}
    </div>
  );
}
