"""What a stepper or a slider must do, wherever it is shown."""

from playwright.sync_api import expect


def check_frames(player):
    """Move it with the mouse and the arrow keys. It needs three frames."""
    frames = player.locator(".sk-frame img")

    def shows(k):
        expect(frames.nth(k)).to_be_visible()
        expect(frames.filter(visible=True)).to_have_count(1)

    shows(0)
    player.locator("input").nth(1).click()
    shows(1)
    for key, k in ("ArrowRight", 2), ("ArrowUp", 1), ("ArrowLeft", 0), ("ArrowDown", 1):
        player.page.keyboard.press(key)
        shows(k)
