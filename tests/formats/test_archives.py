import shutil
import tarfile
import zipfile

import pytest

from upk_solve import Unreadable, read_all
from upk_solve.formats.text import limits


@pytest.fixture
def folder(tmp_path):
    files = {
        "b.txt": "x y\n",
        "a/g.10.0.json": '{"edges": [[1, 2]]}',
        "a/loop.txt": "z z\n",
        "README": "Hello",
    }
    for name, text in (files | {"__MACOSX/a.txt": "\0", "a/._b.txt": "\0"}).items():
        (path := tmp_path / "north" / name).parent.mkdir(exist_ok=True, parents=True)
        path.write_text(text)
    return tmp_path / "north"


@pytest.mark.parametrize("kind", ["zip", "tar", "gztar", "bztar", "xztar"])
def test_an_archive_reads_as_its_folder_does(folder, kind):
    archive = shutil.make_archive(str(folder), kind, folder)
    first, bad, last = read_all(archive)
    assert [first, last] == list(read_all(folder))[::2]
    assert (first.name, last.name) == ("g.10.0", "b")
    assert bad.message.startswith(f"{archive}/a/loop.txt: ")


@pytest.mark.parametrize("kind", ["zip", "gztar"])
@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_MEMBERS"])
def test_the_limits_hold_for_all_its_files_together(folder, kind, limit, monkeypatch):
    monkeypatch.setattr(limits, limit, 25 if limit == "MAX_BYTES" else 3)
    [refused] = read_all(shutil.make_archive(str(folder), kind, folder))
    assert "than the limit" in refused.message


def test_a_damaged_archive_a_link_and_a_workbook_give_no_graph(tmp_path):
    (tmp_path / "big.txt").write_text("".join(f"{v} {v * v + 1}\n" for v in range(20_000)))
    (tmp_path / "link.txt").symlink_to(tmp_path / "big.txt")
    for name in "big", "link":
        with tarfile.open(tmp_path / f"{name}.tgz", "w:gz") as archive:
            archive.add(tmp_path / f"{name}.txt", f"{name}.txt")
    (cut := tmp_path / "big.tgz").write_bytes(cut.read_bytes()[:30_000])
    with zipfile.ZipFile(tmp_path / "book.xlsx", "w") as book:
        book.writestr("[Content_Types].xml", "")
    found = list(read_all([cut, tmp_path / "link.tgz", tmp_path / "book.xlsx"]))
    assert all(isinstance(item, Unreadable) for item in found)
    for item, words in zip(found, ("cut short", "no graph files", "save it as CSV"), strict=True):
        assert words in item.message
