import { alongX, alongY, boxAt, length, structure, WIDTH } from '../structure.ts';

export const stitchOverlap = structure({
  title: 'Stitch overlap',
  summary: 'A wire that needs a stitch on two masks, and the room for its overlap.',
  parameters: {
    room: length(60, 'From the contacts to the foot of the wire, where the stitch can go.'),
    gap: length(20, 'Between the contacts, and from each to the wire.'),
    width: WIDTH,
  },
  draw({ room, gap, width }) {
    const pitch = width + gap;
    const arms = [0, 3 * pitch].map((x) => boxAt(x, 0, width, room + width));
    const contacts = [pitch, 2 * pitch].map((x) => boxAt(x, room, width, width));
    return {
      boxes: [boxAt(0, -width, 3 * pitch + width, width), ...arms, ...contacts],
      dimensions: {
        room: alongY(2 * pitch + width / 2, 0, room),
        gap: alongX(width, room + width / 2, gap),
        width: alongX(0, -2 * width, width),
      },
    };
  },
});
