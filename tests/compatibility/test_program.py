"""The program answers as each release did, and writes the same bytes."""

import pytest

import transcripts
from conftest import BUILD
from releases import RELEASES


@pytest.mark.parametrize("name", ["dictionaries", "writing", "queries", "automata"])
@pytest.mark.parametrize("release", RELEASES, ids=str)
def test_the_answers_are_the_recorded_ones(release, name, tmp_path):
    transcripts.check(release, name, BUILD, tmp_path)
