"""A STEP file's fingerprint leaves out its header's date, however the header ends."""

import pytest

from liaisongraph_ingest.step.fingerprint import fingerprint


def file(date, between, size=1):
    header = f"ISO-10303-21;HEADER;FILE_NAME('','{date}');ENDSEC;"
    return f"{header}{between}DATA;#1=A({size});ENDSEC;END-ISO-10303-21;".encode()


@pytest.mark.parametrize("between", ["", "\r\n", "\n/* written by\na CAD system */\n", "/* a */ /* b */"])
def test_a_new_date_changes_nothing_and_new_data_does(between):
    saved = fingerprint(file("May", between))
    assert saved == fingerprint(file("June", between)) != fingerprint(file("June", between, size=2))
