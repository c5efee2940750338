import { screenPoint, type ScreenPoint } from '../model/camera.ts';
import type { Drag, Input, Pointer } from '../model/pointer-input.ts';
import { panBy, useView, worldAt, zoomBy } from './view.ts';

/** In CSS pixels. */
const REACH = { mouse: 6, touch: 12 };
const DOUBLE_TAP_MS = 350;
/** A press that strays no further than this many pixels is a tap. */
const TAP_SLOP = 5;
/** Wheel events this close in time belong to one gesture, on one device. */
const GESTURE_GAP_MS = 200;
const LINE_HEIGHT = 33;

/** Pans and zooms by mouse, trackpad and touch, and passes on the rest, until `signal` aborts. */
export function listenForGestures(element: HTMLElement, input: Input, signal: AbortSignal): void {
  const pressed = new Map<number, ScreenPoint>();
  /** A press that may yet be a tap or a drag. */
  let undecided: Pointer | null = null;
  let drag: Drag | null = null;
  let spaceHeld = false;
  let lastTap = { time: -Infinity, point: screenPoint(0, 0) };
  let wheel = { time: -Infinity, notched: false };

  const pointOf = ({ clientX, clientY }: MouseEvent): ScreenPoint => {
    const { left, top } = element.getBoundingClientRect();
    return screenPoint(clientX - left, clientY - top);
  };
  const pointerOf = (event: MouseEvent & { pointerType?: string }): Pointer => {
    const screen = pointOf(event);
    const touch = event.pointerType === 'touch';
    const reach = REACH[touch ? 'touch' : 'mouse'] / useView.getState().camera.scale;
    return { at: worldAt(screen), screen, reach, shift: event.shiftKey, free: event.altKey, touch };
  };
  const dropDrag = (): void => {
    drag?.cancel?.();
    undecided = drag = null;
  };
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => element.addEventListener(type, listener, { signal, passive: false });

  on('pointerdown', (event) => {
    if (event.button === 2) return;
    element.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    dropDrag();
    if (pressed.size === 1 && event.button === 0 && !spaceHeld) undecided = pointerOf(event);
    // The middle button would otherwise start the browser's own scrolling.
    if (event.button === 1) event.preventDefault();
  });
  on('pointermove', (event) => {
    const pointer = pointerOf(event);
    const now = pointer.screen;
    useView.setState({ pointer: now });
    const before = pressed.get(event.pointerId);
    if (!before) {
      element.style.cursor = spaceHeld ? 'grab' : input.hover(pointer);
      return;
    }
    if (undecided) {
      if (apart(undecided.screen, now) <= TAP_SLOP) return;
      drag = input.drag(undecided);
      undecided = null;
    }
    pressed.set(event.pointerId, now);
    if (drag) return drag.move(pointer);
    element.style.cursor = 'grabbing';
    const other = [...pressed.values()].find((point) => point !== now);
    if (!other) return panBy(now.x - before.x, now.y - before.y);
    // One finger moves per event: zoom about the other, then slide by what a turn left over.
    const factor = Math.max(1, apart(other, now)) / Math.max(1, apart(other, before));
    zoomBy(factor, other);
    const slide = (axis: 'x' | 'y'): number =>
      (now[axis] - other[axis] - (before[axis] - other[axis]) * factor) / 2;
    panBy(slide('x'), slide('y'));
  });
  on('pointerup', (event) => {
    if (!pressed.delete(event.pointerId)) return;
    const pointer = pointerOf(event);
    drag?.end?.(pointer);
    if (undecided) {
      const soon = event.timeStamp - lastTap.time < DOUBLE_TAP_MS && !pointer.shift;
      const double = soon && apart(lastTap.point, pointer.screen) <= TAP_SLOP;
      lastTap = { time: double ? -Infinity : event.timeStamp, point: pointer.screen };
      input.tap(pointer, double);
    }
    undecided = drag = null;
    if (element.style.cursor === 'grabbing') element.style.cursor = 'grab';
  });
  on('pointercancel', (event) => {
    pressed.delete(event.pointerId);
    dropDrag();
  });
  on('pointerleave', () => {
    useView.setState({ pointer: null });
    input.leave();
  });
  on('contextmenu', (event) => {
    pressed.clear();
    dropDrag();
    input.menu(pointerOf(event));
  });
  const trackSpaceKey = (event: KeyboardEvent): void => {
    if (event.key !== ' ') return;
    // Away from the canvas, and in a text field, the key keeps its usual work.
    const typing =
      event.target instanceof Element &&
      event.target.matches('[type=text], [role=spinbutton], textarea');
    const held = event.type === 'keydown' && useView.getState().pointer !== null && !typing;
    if (!held && !spaceHeld) return;
    if (held) element.focus();
    event.preventDefault();
    spaceHeld = held;
    element.style.cursor = held ? 'grab' : '';
  };
  window.addEventListener('keydown', trackSpaceKey, { signal });
  window.addEventListener('keyup', trackSpaceKey, { signal });
  window.addEventListener('blur', () => (spaceHeld = false), { signal });
  on('wheel', (event) => {
    event.preventDefault();
    const continues = event.timeStamp - wheel.time < GESTURE_GAP_MS;
    wheel = { time: event.timeStamp, notched: continues ? wheel.notched : isNotched(event) };
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_HEIGHT;
    const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
    // Browsers report a trackpad's pinch as a wheel with Ctrl held.
    if (event.ctrlKey || event.metaKey) zoomBy(zoomOf(dy / 70), pointOf(event));
    else if (wheel.notched) zoomBy(zoomOf(dy / 250), pointOf(event));
    else panBy(-dx, -dy);
  });
}

function apart(a: ScreenPoint, b: ScreenPoint): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function zoomOf(halvings: number): number {
  return 2 ** -Math.max(-1, Math.min(1, halvings));
}

/** Browsers do not name the device. A mouse wheel starts with a whole notch, straight up or down. */
function isNotched(event: WheelEvent & { wheelDeltaY?: number }): boolean {
  if (event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL) return true;
  if (event.deltaX !== 0) return false;
  return Math.abs(event.deltaY) >= 50 || Math.abs(event.wheelDeltaY ?? 0) === 120;
}
