"""Where the bytes go, and what stays of a file that is replaced."""
import json
import os
import subprocess
import tempfile
from pathlib import Path

import pytest

from support import RENDER, execute, render

EDGE = ("--generate", "path:2", "-T", "json")


def shell(script, **options):
    return execute(["bash", "-c", script, RENDER], **options)


@pytest.mark.parametrize(
    "name, redirection",
    [
        ("/dev/stdout", ">>"),
        ("/dev/stderr", "2>>"),
        ("/dev/fd/5", "5>>"),
        ("/proc/self/fd/1", ">>"),
        ("link", ">>"),
        ("/dev/../dev/fd/1", ">>"),
    ],
)
def test_a_descriptor_is_written_to_and_not_replaced(name, redirection):
    Path("link").symlink_to("/dev/stdout")
    shell(f'echo precious >log; "$0" {" ".join(EDGE)} -o {name} {redirection}log')
    assert Path("log").read_text() == "precious\n" + render(*EDGE).out


def test_a_descriptor_keeps_its_place_among_other_writers():
    shell(f'{{ echo before; "$0" {" ".join(EDGE)} -o /dev/stdout; echo after; }} >log')
    assert Path("log").read_text() == f"before\n{render(*EDGE).out}after\n"


def test_a_descriptor_of_another_process_is_appended_to():
    shell(f'echo precious >log; exec 7>>log; "$0" {" ".join(EDGE)} -o /proc/$$/fd/7; true')
    assert Path("log").read_text() == "precious\n" + render(*EDGE).out


def test_an_unlinked_file_as_standard_output():
    with tempfile.TemporaryFile(dir=".") as file:
        subprocess.run([RENDER, *EDGE, "-o", "/dev/stdout"], stdout=file, check=True)
        file.seek(0)
        assert len(json.load(file)["nodes"]) == 2 and not list(Path().iterdir())


def test_descriptors_that_take_nothing():
    Path("kept").write_text("old")
    for words in ("-o /dev/fd/9", "-o /dev/stdin <kept"):
        assert "Bad file descriptor" in shell(f'"$0" {" ".join(EDGE)} {words}', status=1).err
    assert Path("kept").read_text() == "old"


def test_a_pipe_that_does_not_block_gets_everything():
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    with subprocess.Popen(
        [RENDER, "--generate", "path:20000", "-T", "json"], stdout=writing
    ) as process, open(reading) as pipe:
        os.close(writing)
        assert len(json.load(pipe)["nodes"]) == 20000 and process.wait() == 0


@pytest.mark.parametrize(
    "name, written",
    [
        ("my%20drawing.svg", "my%20drawing.svg"),
        ("100%.svg", "100%.svg"),
        ("a%3d.svg", "a%3d.svg"),
        ("a%0d.svg", "a%0d.svg"),
        ("%s%n.svg", "%s%n.svg"),
        ("%d/a.svg", "%d/a.svg"),
        ("%d/%d.svg", "%d/1.svg"),
        ("a%20d-%03d.svg", "a%20d-001.svg"),
    ],
)
def test_only_a_counter_in_the_file_name_counts(name, written):
    Path("%d").mkdir()
    render("--generate", "path:2", "-o", name)
    assert [str(path) for path in Path().rglob("*.svg")] == [written]


@pytest.mark.parametrize("old", ["short", "long" * 9999], ids=["short", "long"])
def test_hard_links_stay(old):
    Path("a.json").write_text(old)
    os.link("a.json", "b.json")
    render(*EDGE, "-o", "a.json")
    assert (
        Path("a.json").samefile("b.json")
        and Path("b.json").read_text() == render(*EDGE).out
        and len(list(Path().iterdir())) == 2
    )


def test_a_linked_file_stays_whole_if_writing_fails():
    Path("a.svg").write_text("old")
    os.link("a.svg", "b.svg")
    shell('ulimit -f 20; "$0" --generate path:300 -o a.svg', status=1)
    assert {path.name: path.read_text() for path in Path().iterdir()} == {
        "a.svg": "old",
        "b.svg": "old",
    }


def test_owner_and_group_stay():
    owner = (
        (1234, 5678)
        if os.geteuid() == 0
        else (os.geteuid(), max(os.getgroups(), default=os.getegid()))
    )
    Path("a.json").touch(0o660)
    os.chown("a.json", *owner)
    render(*EDGE, "-o", "a.json")
    status = Path("a.json").stat()
    assert (status.st_uid, status.st_gid) == owner and status.st_size > 0


def test_extended_attributes_stay():
    Path("a.json").touch()
    try:
        os.setxattr("a.json", "user.note", b"kept")
    except OSError:
        pytest.skip("this file system has no extended attributes")
    render(*EDGE, "-o", "a.json")
    assert os.getxattr("a.json", "user.note") == b"kept"


def test_a_loop_of_links_is_an_error():
    Path("a.svg").symlink_to("a.svg")
    assert (
        "symbolic links" in render("--generate", "path:2", "-o", "a.svg", status=1).err
        and Path("a.svg").is_symlink()
    )
