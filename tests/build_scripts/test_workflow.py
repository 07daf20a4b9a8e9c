import re

from build_scripts.dev import COMMANDS, ROOT

WORKFLOW = (ROOT / ".github/workflows/build.yml").read_text(encoding="utf-8")
# GitHub's runners no longer have Node 20.
FIRST_ON_NODE_24 = {"actions/checkout": 5, "actions/setup-python": 6, "actions/upload-artifact": 6}


def test_every_action_runs_on_node_24():
    used = re.findall(r"uses: (\S+)@v(\d+)", WORKFLOW)
    assert len(used) == WORKFLOW.count("uses:")
    assert [(action, major) for action, major in used if int(major) < FIRST_ON_NODE_24[action]] == []


def test_the_build_waits_for_no_test():
    build = WORKFLOW.partition("\n  build:\n")[2]
    assert re.findall(r"dev\.py (\S+)", build) == ["build"]
    assert "needs:" not in build


def test_the_workflow_runs_every_check_that_dev_py_has():
    assert set(re.findall(r"[\w-]+", re.search(r"command: \[(.*)\]", WORKFLOW)[1])) == {
        name for name in COMMANDS if name.startswith(("lint", "test"))
    }
