import type { ToolName } from '../../model/editor.ts';
import { brushTool } from './brush.ts';
import { contactTool } from './contact.ts';
import { cutTool } from './cut.ts';
import { handTool } from './hand.ts';
import { placeTool } from './place.ts';
import { polygonTool } from './polygon.ts';
import { rectangleTool } from './rectangle.ts';
import { rulerTool } from './ruler.ts';
import { selectTool } from './select.ts';
import { forbidTool, forceTool } from './stitch.ts';
import { textTool } from './text.ts';
import type { Tool } from './tool.ts';
import { wireTool } from './wire.ts';

/** In the order of the toolbar. */
export const TOOLS: Record<ToolName, Tool> = {
  select: selectTool,
  hand: handTool,
  rectangle: rectangleTool,
  wire: wireTool,
  polygon: polygonTool,
  contact: contactTool,
  text: textTool,
  place: placeTool,
  cut: cutTool,
  ruler: rulerTool,
  force: forceTool,
  forbid: forbidTool,
  brush: brushTool,
};
