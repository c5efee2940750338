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

export const linesWithCuts = structure({
  title: 'Lines with cuts',
  summary: 'A grating in which each wire is cut, a step further along than the last.',
  parameters: {
    cut: length(30, 'The length of each cut.'),
    step: length(50, 'How much further along each cut is.', 0),
    pitch: PITCH,
    width: WIDTH,
    tracks: whole(6, 1, 100, 'The number of tracks.'),
    length: length(180, 'The length of the shortest wire.'),
  },
  draw({ cut, step, pitch, width, tracks, length: long }) {
    if (tracks > 1) insistOnGap(pitch, width);
    const boxes = repeat(tracks, (n) => {
      const first = long + (n % 3) * step;
      return [
        boxAt(0, n * pitch, first, width),
        boxAt(first + cut, n * pitch, 2 * (long + step) - first, width),
      ];
    });
    return {
      boxes,
      dimensions: {
        cut: alongX(long, width / 2, cut),
        step: alongX(long, pitch + width / 2, step),
        pitch: alongY(long / 4, 0, pitch),
      },
    };
  },
});
