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

export const tipToSide = structure({
  title: 'Tip to side',
  summary: 'Line ends that face the side of a wire.',
  parameters: {
    gap: length(40, 'From the wire to the line ends.'),
    width: WIDTH,
    pitch: { ...PITCH, value: 112 },
    tracks: whole(3, 1, 100, 'The number of tracks.'),
    length: length(240, 'The length of each wire.'),
  },
  draw({ gap, width, pitch, tracks, length: long }) {
    if (tracks > 1) insistOnGap(pitch, width);
    const span = (tracks - 1) * pitch + width;
    return {
      boxes: [
        boxAt(-3 * width, -width, span + 6 * width, width),
        ...repeat(tracks, (n) => [boxAt(n * pitch, gap, width, long)]),
      ],
      dimensions: {
        gap: alongY(width / 2, 0, gap),
        width: alongX(0, gap + 0.4 * long, width),
        length: alongY(span + 2 * width, gap, long),
        ...(tracks > 1 && { pitch: alongX(0, gap + 0.8 * long, pitch) }),
      },
    };
  },
});
