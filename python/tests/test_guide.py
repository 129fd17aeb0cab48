"""Runs the code in the manual's pages, and checks the output that they quote."""

import os
import re
import subprocess

import pytest


@pytest.mark.parametrize("page", ["guide/warranty.md", "guide/accelerated-test.md", "guide/new-family.md", "python.md"])
def test_the_page_runs_and_prints_what_it_quotes(page, project, spark, tmp_path, monkeypatch, capsys):
    for folder in ("examples", "data"):
        (tmp_path / folder).symlink_to(project / folder)
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "lifefit").symlink_to(project / "bin" / "lifefit")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```(sh|python|text)\n(.*?)^```", (project / "docs" / page).read_text(), re.M | re.S)
    assert any(language == "python" for language, _ in blocks)
    names, printed = {}, ""
    for language, code in blocks:
        if language == "sh":
            environment = os.environ | {"LIFEFIT_ARCHIVE": "off"}
            done = subprocess.run(["bash", "-ec", code], capture_output=True, text=True, env=environment, check=False)
            assert done.returncode == 0, done.stderr
            printed = done.stdout
        elif language == "python":
            exec(code, names)
            printed = capsys.readouterr().out
        else:
            for line in code.splitlines():
                assert " ".join(line.removesuffix("...").split()) in " ".join(printed.split())
