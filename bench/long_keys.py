"""Seeded lists of long keys. Paths and URLs have about 90 bytes, and are made of English words."""

import itertools
import random
from collections.abc import Callable
from pathlib import Path

COUNT = 400_000


def zipf_words(generator: random.Random) -> Callable[[int], list[str]]:
    """Returns a function that draws so many words, of which a few are very common."""
    text = Path("/usr/share/dict/american-english").read_text(encoding="utf-8")
    words = [word for word in text.split() if word.isascii() and word.isalpha()]
    generator.shuffle(words)
    weights = list(itertools.accumulate(1 / rank for rank in range(1, len(words) + 1)))
    return lambda count: generator.choices(words, cum_weights=weights, k=count)


def paths() -> set[str]:
    """A tree of folders, each with files of one or two kinds."""
    generator = random.Random(1)
    draw = zipf_words(generator)
    folders = [f"/usr/share/{name}-{generator.randrange(9)}.{generator.randrange(30)}"
               for name in draw(300)]
    keys: set[str] = set()
    while len(keys) < COUNT:
        folder = f"{generator.choice(folders)}/{'-'.join(draw(generator.randint(1, 2)))}"
        folders.append(folder)
        endings = generator.sample([".h", ".cc", ".py", ".html", ".png", ".json.gz", ".mo"], 2)
        for _ in range(int(generator.expovariate(0.1))):
            name = "_".join(draw(generator.randint(1, 2)))
            keys.update(f"{folder}/{name}{ending}" for ending in endings[:generator.randint(1, 2)])
    return keys


def urls(count: int = COUNT) -> set[str]:
    """Articles on some sites. Most of each is its own, so little is shared."""
    generator = random.Random(2)
    draw = zipf_words(generator)
    sections = [f"https://www.{''.join(draw(2)).lower()}.example/" for _ in range(500)]
    sections = [site + name for site in sections for name in draw(8)]
    return {f"{sections[int(len(sections) * generator.random() ** 3)]}/"
            f"{generator.randint(2015, 2025)}/{generator.randint(1, 12):02}/"
            f"{'-'.join(draw(generator.randint(2, 4)))}?id={generator.getrandbits(24):06x}"
            for _ in range(count)}


def domains() -> set[str]:
    """Hosts as on a block list: a made-up name, sometimes below a common one."""
    generator = random.Random(3)
    draw = zipf_words(generator)
    hosts = ["", "", "", "www.", "ads.", "cdn.", "track."]
    return {f"{generator.choice(hosts)}{''.join(draw(2)).lower()}{generator.randrange(100) or ''}"
            f".{generator.choice(['com', 'com', 'net', 'org', 'io', 'co.uk'])}"
            for _ in range(COUNT)}


def hashes() -> set[str]:
    """Keys that share next to nothing."""
    generator = random.Random(4)
    return {f"{generator.getrandbits(160):040x}" for _ in range(COUNT)}


GENERATORS: dict[str, Callable[[], set[str]]] = {"paths": paths, "urls": urls}
