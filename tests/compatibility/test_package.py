"""The Python package answers as each release did."""

import pytest

import transcripts
from conftest import BUILD
from releases import RELEASES


@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_the_answers_are_the_recorded_ones(release, tmp_path):
    transcripts.check(release, "python", BUILD, tmp_path)
