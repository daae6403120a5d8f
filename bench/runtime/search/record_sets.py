"""The rows that `scripts/bench --records` searches."""

import itertools
import json
import random
import re
import subprocess
from collections import Counter
from collections.abc import Callable
from pathlib import Path

# Each row has a "name" and a "weight".
Row = dict[str, str]


def debian_packages() -> list[Row]:
    """The packages that apt knows. Each weighs as many as depend on it."""
    index = subprocess.check_output(["apt-cache", "dumpavail"], encoding="utf-8")
    packages = [dict(re.findall(r"^([\w-]+): (.*)$", stanza, re.MULTILINE))
                for stanza in index.split("\n\n") if stanza.strip()]
    dependents = Counter(name for package in packages for name in
                         re.findall(r"(?:^|[,|] )([^ ,:]+)", package.get("Depends", "")))
    return [{"name": package["Package"], "weight": str(dependents[package["Package"]]),
             "version": package["Version"], "section": package.get("Section", ""),
             "description": package.get("Description", "").replace("\t", " ")}
            for package in packages]


def iso_codes() -> list[Row]:
    """Countries, currencies, scripts, regions and languages, which weigh in that order."""
    rows = []
    for weight, standard in enumerate(["639-3", "3166-2", "15924", "4217", "3166-1"]):
        text = Path(f"/usr/share/iso-codes/json/iso_{standard}.json").read_text(encoding="utf-8")
        rows += [{"name": entry["name"], "weight": str(weight), "standard": standard,
                  "code": entry.get("code") or entry.get("alpha_3") or entry["alpha_4"]}
                 for entry in json.loads(text)[standard]]
    return rows


def generated_names(count: int = 1_000_000) -> list[Row]:
    """Names of one to four English words, whose frequencies follow Zipf's law."""
    pick = random.Random(1)
    listed = Path("/usr/share/dict/american-english").read_text(encoding="utf-8").split()
    words = sorted({word.title() for word in listed if "'" not in word})
    pick.shuffle(words)
    shares = list(itertools.accumulate(1 / rank for rank in range(1, len(words) + 1)))
    names: dict[str, None] = {}
    while len(names) < count:
        names[" ".join(pick.choices(words, cum_weights=shares, k=pick.randint(1, 4)))] = None
    return [{"id": str(number), "name": name, "weight": str(int(pick.paretovariate(0.7))),
             "group": f"g{pick.randrange(200)}"} for number, name in enumerate(names)]


RECORD_SETS: dict[str, Callable[[], list[Row]]] = {
    "Debian's packages": debian_packages, "iso-codes": iso_codes,
    "A million names": generated_names}
