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

export const tipToTip = structure({
  title: 'Tip to tip',
  summary: 'Line ends that face each other across a gap.',
  parameters: {
    gap: length(40, 'From one line end to the other.'),
    width: WIDTH,
    pitch: { ...PITCH, value: 112 },
    tracks: whole(3, 1, 100, 'The number of tracks.'),
    length: length(240, 'The length of each wire.'),
  },
  draw({ gap, width, pitch, tracks, length: long }) {
    if (tracks > 1) insistOnGap(pitch, width);
    return {
      boxes: repeat(tracks, (n) => [0, long + gap].map((x) => boxAt(x, n * pitch, long, width))),
      dimensions: {
        gap: alongX(long, width / 2, gap),
        width: alongY(long / 4, 0, width),
        length: alongX(0, -width, long),
        ...(tracks > 1 && { pitch: alongY(1.5 * long + gap, 0, pitch) }),
      },
    };
  },
});
