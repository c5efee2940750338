import { readFileSync } from 'node:fs';
import { combineFiles, gatherFiles } from '../formats/read.ts';
import type { Layout } from '../layout/layout.ts';
import { dataFile } from './data.ts';

const NANGATE = ['NangateOpenCellLibrary.tech.lef', 'NangateOpenCellLibrary.macro.mod.lef'];
const ASAP_27 = ['asap7_tech_1x_201209.lef', 'asap7sc7p5t_27_R_1x_201211.lef'];
const ASAP_28 = [ASAP_27[0], 'asap7sc7p5t_28_R_1x_220121a.lef'];

/** The public designs: a DEF, then its LEFs. */
const DESIGNS = {
  ispd18_sample_routed: ['ispd18_sample_routed.def', 'ispd18_sample.input.lef'],
  ng45_gcd_routed: ['ng45_gcd_routed.def', ...NANGATE],
  ng45_aes_placed: ['ng45_aes_placed.def.gz', ...NANGATE],
  ng45_ibex_routed: ['ng45_ibex_routed.def.gz', ...NANGATE],
  asap7_gcd_routed: ['asap7_gcd_routed.def.gz', ...ASAP_27],
  asap7_aes_placed: ['asap7_aes_placed.def.gz', ...ASAP_28],
  asap7_ibex_routed: ['asap7_ibex_routed.def.gz', ...ASAP_27],
};

export type DesignName = keyof typeof DESIGNS;

/** The paths of the DEF and its LEFs. */
export function designFiles(design: DesignName): string[] {
  return DESIGNS[design].map((name) => dataFile(`layouts/${name}`));
}

export function readDataDesign(design: DesignName): Layout {
  const files = designFiles(design).map((name) => ({ name, bytes: readFileSync(name) }));
  return combineFiles(gatherFiles(files)).layout;
}
