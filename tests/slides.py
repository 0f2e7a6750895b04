"""Driving a RISE slide show."""

# The present screen's place in the show, its first words, and what sticks out.
MEASURE = """async () => {
    const screen = [...document.querySelectorAll('section.present')].pop();
    await Promise.all([...screen.querySelectorAll('img')].map(img => img.decode()));
    await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
    const boxes = [...screen.querySelectorAll('.jp-Cell')]
        .map(cell => cell.getBoundingClientRect()).filter(box => box.height);
    const height = Math.max(0, ...boxes.map(box => box.bottom))
        - Math.min(innerHeight, ...boxes.map(box => box.top));
    const wide = [...screen.querySelectorAll(
        '.cm-scroller, .jp-OutputArea-output, .jp-RenderedMarkdown, mjx-container[display]')];
    return {
        place: [...document.querySelectorAll('section')].indexOf(screen)
            + '.' + screen.querySelectorAll('.fragment.visible').length,
        words: screen.innerText.trim().slice(0, 50),
        below: Math.round(height - (innerHeight - 30)),
        beside: Math.max(0, ...wide.map(part => part.scrollWidth - part.clientWidth)),
    };
}"""


def open_slides(page, lab, notebook):
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto(lab.address(f"/rise/{notebook}"))
    page.wait_for_selector(".reveal.ready section.present")
    page.wait_for_selector("mjx-container", state="attached")


def screens(page):
    """Step through the show, and yield each screen's measurements."""
    last = None
    while (screen := page.evaluate(MEASURE))["place"] != last:
        last = screen["place"]
        yield screen
        page.keyboard.press("Space")
