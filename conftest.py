"""What all Python tests share. `make test-python` builds the command and runs them."""

import json
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def schedkit():
    """The path of the built command."""
    path = Path(__file__).parent / "bin" / "schedkit"
    if not path.exists():
        pytest.fail("bin/schedkit is missing: run `make build`")
    return str(path)


@pytest.fixture(scope="session", autouse=True)
def builtin_kernel(schedkit, tmp_path_factory):
    """Register the built-in kernel as gonb, for tests that start it themselves."""
    data = tmp_path_factory.mktemp("jupyter")
    spec = {
        "argv": [schedkit, "kernel", "{connection_file}"],
        "display_name": "Go (gonb)",
        "language": "go",
        "interrupt_mode": "message",
    }
    (data / "kernels" / "gonb").mkdir(parents=True)
    (data / "kernels" / "gonb" / "kernel.json").write_text(json.dumps(spec))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", str(data))
        yield
