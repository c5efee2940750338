"""For a job {def, lefs, layers: [{name, width, spacing}], distance}, with lengths in microns: per layer, what
KLayout's checks find in the DEF, and the pairs of shapes on one mask that are nearer than the distance."""
import json
import re

import pya

job = json.loads(job)
options = pya.LoadLayoutOptions()
config = options.lefdef_config
config.lef_files = job["lefs"]
config.read_lef_with_def = False
config.dbu = 0.0005
config.macro_resolution_mode = 1
config.produce_blockages = False
for kind in ["routing", "special_routing", "via_geometry", "pins", "lef_pins"]:
    setattr(config, f"{kind}_suffix_str", ".any,1:.mask1,2:.mask2,3:.mask3")
    setattr(config, f"{kind}_datatype_str", "0,1:101,2:102,3:103")
layout = pya.Layout()
layout.read(job["def"], options)


def shapes(pattern):
    found = pya.Region()
    for index in layout.layer_indexes():
        if re.match(pattern, layout.get_info(index).name):
            found += pya.Region(layout.top_cell().begin_shapes_rec(index)).flatten()
    return found.merged()


def judge(name, width, spacing):
    units = lambda microns: round(microns / config.dbu)
    metal = shapes(re.escape(name) + r"(\.|$)")
    masks = [shapes(re.escape(name) + rf"\.mask{mask}$") for mask in [1, 2, 3]]
    return {
        "shapes": metal.count(),
        "narrow": metal.width_check(units(width)).count(),
        "close": metal.space_check(units(spacing)).count(),
        "bare": (metal - masks[0] - masks[1] - masks[2]).area(),
        "conflicting": sum(mask.isolated_check(units(job["distance"])).count() for mask in masks),
    }


print(json.dumps([judge(**layer) for layer in job["layers"]]))
