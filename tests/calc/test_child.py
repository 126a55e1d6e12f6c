"""The child process: how it starts, fails, is replaced and ends."""

import ast
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from relxl import CellError
from relxl.hosts.calc import inside
from relxl.hosts.calc.inside.child import Child, ChildError, environment
from relxl.hosts.calc.installing import install
from relxl.hosts.calc.launching import child_settings
from relxl.hosts.calc.locations import Profile
from tests.calc.office import Office, wait_until

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="uses ps and shell scripts")
RPN = ("call", "RPN", (2, 3, 4))


def children(group):
    """{process id: its parent's} of the living servers in a process group."""
    listing = subprocess.check_output(
        ["ps", "-A", "-ww", "-o", "pid=,ppid=,pgid=,args="], timeout=60
    ).splitlines()
    rows = [line.split() for line in listing if b"-m relxl.hosts.calc.server" in line]
    return {int(row[0]): int(row[1]) for row in rows if int(row[2]) == group}


def python_script(path, before):
    """Settings whose Python is a shell script that does something, and then runs ours."""
    path.write_text(f'#!/bin/sh\n{before}\nexec "{sys.executable}" "$@"\n', encoding="utf-8")
    path.chmod(0o755)
    return child_settings() | {"python": str(path)}


@pytest.fixture
def profile(libreoffice, tmp_path):
    install(tmp_path / "profile")
    return Profile(tmp_path / "profile")


def change_settings(profile, settings):
    next(profile.scripts.rglob("settings.json")).write_text(json.dumps(settings), encoding="ascii")


def test_the_code_inside_libreoffice_suits_an_old_python_without_relxl():
    for path in Path(inside.__file__).parent.glob("*.py"):
        tree = ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 7))
        modules = {a.name for n in ast.walk(tree) if isinstance(n, ast.Import) for a in n.names}
        modules |= {
            n.module for n in ast.walk(tree) if isinstance(n, ast.ImportFrom) and not n.level
        }
        packages = {module.partition(".")[0] for module in modules}
        assert packages <= {*sys.stdlib_module_names, "uno", "unohelper", "com"}, path.name
        assert not modules or "__future__" in modules, path.name


def test_libreoffices_paths_do_not_reach_the_child(tmp_path):
    program, tools = tmp_path / "program", str(tmp_path / "tools")
    program.mkdir()
    (program / "soffice.bin").touch()
    inherited = dict.fromkeys(
        ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH"), str(program)
    ) | {"PATH": os.pathsep.join([str(program), ".", "", tools]), "HOME": "kept"}
    settings = {"path": ["conda"], "environment": {"LD_LIBRARY_PATH": "as installed"}}
    assert environment(settings, inherited) == {
        "HOME": "kept",
        "LD_LIBRARY_PATH": "as installed",
        "PATH": os.pathsep.join(["conda", tools]),
    }


@posix_only
def test_a_python_that_greets_is_understood(tmp_path):
    child = Child(python_script(tmp_path / "python", "echo hello; printf 'no line end'"))
    assert child.ask(RPN) == 24
    child.stop()


@posix_only
def test_a_failed_start_gives_its_cause_and_is_not_repeated_for_each_cell(tmp_path):
    starts = tmp_path / "starts"
    failing = f'echo . >> "{starts}"; echo No module named numpy >&2; exit 1'
    child = Child(python_script(tmp_path / "python", failing))
    for _ in range(3):
        with pytest.raises(ChildError, match=r"No module named numpy.*relxl install --calc"):
            child.ask(RPN)
    assert starts.read_text().count(".") == 1


def test_a_request_that_kills_the_child_spoils_no_other():
    child = Child(child_settings())
    with pytest.raises(ChildError, match="stopped twice"):
        child.ask(("no such request",))
    assert child.ask(RPN) == 24
    child.stop()


@posix_only
def test_a_busy_child_ends_with_its_parent():
    code = """if True:
        import os, threading, time
        from relxl.hosts.calc.inside.child import Child
        from relxl.hosts.calc.launching import child_settings

        class LongWork:
            def __reduce__(self):
                return time.sleep, (100,)

        child = Child(child_settings())
        child.ask(("version",))
        threading.Timer(0.5, os._exit, [7]).start()
        child.ask((LongWork(),))
    """
    parent = subprocess.Popen([sys.executable, "-c", code], start_new_session=True)
    assert parent.wait(120) == 7
    wait_until(lambda: not children(parent.pid), "the child to end", timeout=30)


@posix_only
def test_a_dead_child_is_replaced_and_none_outlives_calc(profile):
    with Office(profile.folder) as office, office.new() as book:
        book.set("A1", 2)
        book.enter("B1", "=MTTR(A1)*12")
        assert book.value("B1") == 24
        (first,) = children(office.process_group)
        os.kill(first, signal.SIGKILL)
        book.set("A1", 5)
        assert book.value("B1") == 60
        (second,) = children(office.process_group)
        assert second != first
    wait_until(lambda: not children(office.process_group), "the child to end", timeout=30)


@posix_only
def test_no_child_outlives_a_killed_calc(profile):
    office = Office(profile.folder)
    try:
        book = office.new()
        book.enter("A1", "=RPN(2,3,4)")
        assert book.value("A1") == 24
        (calc,) = children(office.process_group).values()
        os.kill(calc, signal.SIGKILL)
        wait_until(lambda: not children(office.process_group), "the child to end", timeout=30)
    finally:
        office.kill()


@posix_only
def test_the_child_starts_whatever_surrounds_calc(profile, tmp_path):
    """Korean letters and spaces in its path, an ASCII locale, and modules beside the workbook."""
    folder = tmp_path / "받은 files"
    folder.mkdir()
    for name in ("numpy", "relxl", "scipy"):
        (folder / f"{name}.py").write_text("raise SystemExit('the wrong module')")
    change_settings(profile, python_script(folder / "my 파이썬", ""))
    surroundings = {"PYTHONPATH": str(folder), "LC_ALL": "C"}
    with Office(profile.folder, environment=surroundings, working_folder=folder) as office:
        with office.new() as book:
            book.enter("A1", "=RPN(2,3,4)")
            book.save(tmp_path / "book.xlsx")
        with office.open(tmp_path / "book.xlsx") as book:
            book.enter("A2", "=RPN(2,3,5)")
            assert book.rows("A1:A2") == [[24], [30]]


@pytest.mark.parametrize("missing", ["relxl's Python", "LibreOffice's Python"])
def test_a_missing_python_is_told_once(profile, tmp_path, missing):
    if missing == "relxl's Python":
        change_settings(profile, child_settings() | {"python": str(tmp_path / "gone")})
    else:
        (profile.scripts / "macros.py").unlink()
    # No box opens in a headless Calc, so it is made to write its messages to a file.
    module, told = next(profile.basic.glob("relxl*.xba")), tmp_path / "told.txt"
    writing = f'Open "{told.as_uri()}" For Append As #1 : Print #1, message : Close #1'
    source = module.read_text(encoding="utf-8")
    assert source.count("MsgBox") == 1
    module.write_text(source.replace('MsgBox message, icon, "relxl"', writing), encoding="utf-8")
    with Office(profile.folder) as office, office.new() as book:
        book.set("B1", 2)
        for row, given in enumerate(("1,1,1", "B1,1,1", "B1,B1,B1", "C1,C1,C1", "B1,B1,B1"), 1):
            book.enter(f"A{row}", f"=RPN({given})")
        book.recalculate()
        assert book.rows("A1:A5") == [[CellError("#VALUE!")]] * 5
        wait_until(told.exists, "the message", timeout=60)
    (message,) = told.read_text().splitlines()
    assert "relxl install --calc" in message
    assert ("gone" in message) == (missing == "relxl's Python")
