"""The lab as a newcomer meets it, in headless Chromium."""

from playwright.sync_api import expect

PANEL = "window.jupyterapp?.shell.currentWidget"
CODE_CELLS = (
    f"{PANEL}.model.toJSON().cells.filter(c => c.cell_type == 'code' && c.source)"
)


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item, exact=True).click()


def test_first_notebook_opens_runs_and_plots(lab, page, tmp_path):
    first = min(lab.workspace.glob("notebooks/[0-9]*.ipynb"))
    page.goto(lab.url)
    page.wait_for_function(
        f"{PANEL}?.sessionContext?.session?.kernel?.connectionStatus == 'connected'"
    )
    assert page.evaluate(f"{PANEL}.context.path") == f"notebooks/{first.name}"
    expect(page.locator(".jp-Dialog, .Toastify__toast")).to_have_count(0)

    # Without this, the saved outputs would pass for new ones.
    choose(page, "Edit", "Clear Outputs of All Cells")
    page.wait_for_function(
        f"{CODE_CELLS}.every(c => !c.outputs.length && !c.execution_count)"
    )
    choose(page, "Run", "Run All Cells")
    page.wait_for_function(
        f"{CODE_CELLS}.every(c => c.execution_count)"
        f" || {CODE_CELLS}.some(c => c.outputs.some(o => o.output_type == 'error'))",
        polling=500,
        timeout=300_000,
    )
    outputs = [out for cell in page.evaluate(CODE_CELLS) for out in cell["outputs"]]
    assert [out for out in outputs if out["output_type"] == "error"] == []

    # JupyterLab draws only the cells that are in view.
    page.evaluate(f"""async () => {{
        const panel = {PANEL};
        const index = panel.model.toJSON().cells.findIndex(c => c.outputs?.some(
            o => o.data?.['image/png'] && !o.data['text/html']));
        await panel.content.scrollToItem(index, 'center');
    }}""")
    plot = page.locator(".jp-RenderedImage img").filter(visible=True).first
    plot.scroll_into_view_if_needed()
    assert plot.evaluate("img => img.decode().then(() => img.naturalWidth)") > 300
    page.screenshot(path=tmp_path / "first-notebook.png")
