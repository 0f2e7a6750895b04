"""No slide of any lesson is cut off on a screen of 1280 by 800 pixels."""

import json
from pathlib import Path

import pytest
from slides import open_slides, screens

LESSONS = sorted(Path(__file__).parents[1].glob("notebooks/[0-9]*.ipynb"))


@pytest.mark.slides
@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_nothing_is_cut_off(lab, page, lesson):
    open_slides(page, lab, f"notebooks/{lesson.name}")
    seen = list(screens(page))
    cells = json.loads(lesson.read_text())["cells"]
    kinds = [cell["metadata"]["slideshow"]["slide_type"] for cell in cells]
    assert len(seen) == sum(map(kinds.count, ["slide", "subslide", "fragment"]))
    faults = [
        f"screen {number} is {screen[side]} px too {fault}: {screen['words']!r}"
        for number, screen in enumerate(seen, 1)
        for side, fault in [("below", "high"), ("beside", "wide")]
        if screen[side] > 2
    ]
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)
