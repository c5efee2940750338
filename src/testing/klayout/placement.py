"""For a job {def, lefs, rows, site, height}, in nm: KLayout's count of the DEF's cells, of those that
are off the sites of the rows, and of the area that two cover. A row is [x, y, sites]."""
import json

import pya

job = json.loads(job)
options = pya.LoadLayoutOptions()
config = options.lefdef_config
config.lef_files = job["lefs"]
config.read_lef_with_def = False
config.dbu = 0.001
config.macro_resolution_mode = 1
config.cell_outline_layer = "OUTLINE"
layout = pya.Layout()
layout.read(job["def"], options)
outline = next(i for i in layout.layer_indexes() if layout.get_info(i).name == "OUTLINE")
boxes = [instance.bbox(outline) for instance in layout.top_cell().each_inst()]
boxes = [box for box in boxes if not box.empty()]


def on_site(box):
    site = job["site"]
    return box.height() == job["height"] and any(
        box.bottom == y and (box.left - x) % site == 0 and x <= box.left and box.right <= x + sites * site
        for x, y, sites in job["rows"]
    )


covered = pya.Region()
for box in boxes:
    covered.insert(box)
print(json.dumps({
    "cells": len(boxes),
    "offSite": sum(not on_site(box) for box in boxes),
    "overlap": sum(box.area() for box in boxes) - covered.merged().area(),
}))
