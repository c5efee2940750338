import {
  alongX,
  alongY,
  boxAt,
  insistOnGap,
  length,
  PITCH,
  repeat,
  structure,
  whole,
  WIDTH,
} from '../structure.ts';

export const staggeredEnds = structure({
  title: 'Staggered line ends',
  summary: 'Gaps that are moved along on every second track.',
  parameters: {
    offset: length(60, 'How far every second gap is moved.', 0),
    gap: length(40, 'From one line end to the other.'),
    width: WIDTH,
    pitch: PITCH,
    tracks: whole(4, 2, 100, 'The number of tracks.'),
    length: length(200, 'The length of the shorter wires.'),
  },
  draw({ offset, gap, width, pitch, tracks, length: long }) {
    insistOnGap(pitch, width);
    const boxes = repeat(tracks, (n) => {
      const first = long + (n % 2) * offset;
      return [
        boxAt(0, n * pitch, first, width),
        boxAt(first + gap, n * pitch, 2 * long + offset - first, width),
      ];
    });
    return {
      boxes,
      dimensions: {
        offset: alongX(long, pitch + width / 2, offset),
        gap: alongX(long, width / 2, gap),
        pitch: alongY(long / 4, 0, pitch),
        width: alongY(1.7 * long + gap + offset, 0, width),
      },
    };
  },
});
