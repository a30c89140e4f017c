"""A C program that was written against a release works today, recompiled or not."""

import re

import pytest
from releases import ROOT, TODAY, output

from libcrowd._header import parse_headers

TOUR = """
#include "support/tour.h"
#include <stdio.h>
int main(void) { tour t = tour_plain(); tour_run(&t); printf("%zu\\n", t.calls); }
"""


@pytest.fixture(params=["as built", "recompiled"])
def run_host(request, release, tmp_path):
    """Builds a host against the release, or against today's headers, and runs it."""
    against = release if request.param == "as built" else TODAY

    def run(text, *sources):
        (tmp_path / "host.c").write_text(text, encoding="utf-8")
        flags = ["-std=c11", "-fstack-protector-all", "-Werror=incompatible-pointer-types"]
        flags += [f"-I{against.tree}/include", f"-I{release.tree}/lib", f"-I{release.tree}/tests"]
        output("cc", *flags, "host.c", *sources, against.library, "-lm", "-o", "host", cwd=tmp_path)
        loaded = output("ldd", tmp_path / "host", env=TODAY.environment)
        assert f"=> {TODAY.library.parent}/libcrowd" in loaded
        return output(tmp_path / "host", env=TODAY.environment)

    return run


def c_blocks(page):
    return "".join(re.findall(r"^```c\n(.*?)^```", page.read_text("utf-8"), re.M | re.S))


def test_the_host_that_makes_every_call_on_a_world(release, run_host):
    """It aborts at the first call that fails."""
    sources = ["tests/support/tour.c", "tests/support/saving.c", "lib/base/checksum.c"]
    assert int(run_host(TOUR, *(release.tree / each for each in sources))) > 100


def test_the_host_of_the_quick_guide_empties_its_room(release, run_host):
    lines = run_host(c_blocks(release.tree / "doc/guide.md")).splitlines()
    assert sorted(int(line.split()[0]) for line in lines) == list(range(40))


def test_the_example_swaps_two_people(release, run_host):
    last = run_host((release.tree / "examples/c/swap.c").read_text("utf-8")).splitlines()[-1]
    assert [float(each) for each in last.split()[2:]] == pytest.approx([5, 0, -5, 0], abs=0.2)


def test_every_function_is_still_there(release, run_host):
    names = parse_headers(release.tree / "include/crowd").functions
    listed = "".join(f"(void (*)(void)){name},\n" for name in names)
    host = f"""#include <crowd/crowd.h>
    #include <stdio.h>
    void (*all[])(void) = {{{listed}}};
    int main(void) {{ printf("%zu\\n", sizeof all / sizeof *all); }}"""
    assert int(run_host(host)) == len(names)


def types_of(interface):
    found = dict(interface.aliases)
    for name, each in (interface.functions | interface.callbacks).items():
        found[name] = (each.returns, [parameter.type for parameter in each.parameters])
    for name, members in interface.structs.items():
        found |= {f"{name}.{m.name}": m.type for m in members if m.name != "reserved"}
    return found


def test_types_and_constants_are_kept(release):
    old, new = (parse_headers(tree / "include/crowd") for tree in (release.tree, ROOT))
    old, new = (types_of(each) | each.constants for each in (old, new))
    assert {name: new.get(name) for name in old} == old


def test_members_keep_their_places_and_only_structs_passed_with_a_size_grow(release, tmp_path):
    structs = parse_headers(release.tree / "include/crowd").structs
    measures = [
        f"offsetof({name}, {member.name})"
        for name, members in structs.items()
        for member in members
        if member.name != "reserved"
    ]
    may_grow = re.compile(r"crowd_event|\w+_def|\w+_info")
    measures += [f"sizeof({name})" for name in structs if not may_grow.fullmatch(name)]
    lines = "".join(f'printf("{each} %zu\\n", {each});\n' for each in measures)
    (tmp_path / "layout.c").write_text(
        f"#include <crowd/crowd.h>\n#include <stdio.h>\nint main(void) {{\n{lines}}}\n"
    )

    def layout(version):
        output("cc", f"-I{version.tree}/include", "layout.c", "-o", "layout", cwd=tmp_path)
        return output(tmp_path / "layout").splitlines()

    assert layout(TODAY) == layout(release)
