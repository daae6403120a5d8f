"""Evaluates lines of Python with the minlex package of the given folder, for transcripts.py.
Each line comes as JSON, and is answered with a mark and a text."""

import importlib
import json
import sys


def evaluate(line, names):
    try:
        code = compile(line, "question", "eval")
    except SyntaxError:
        code = compile(line, "question", "exec")
    try:
        result = eval(code, names)
    except Exception as error:
        # What a caller can catch is promised, but the message is not.
        classes = [kind.__name__ for kind in type(error).__mro__[:-3]]
        return "!", " ".join(classes or ["Exception"]) + "\n"
    return ">", "" if result is None else f"{result!r}\n"


def main():
    sys.path.insert(0, sys.argv[1])
    names = {"minlex": importlib.import_module("minlex")}
    assert names["minlex"].__file__.startswith(sys.argv[1]), "another minlex was imported"
    for line in sys.stdin:
        print(json.dumps(evaluate(json.loads(line), names)), flush=True)


if __name__ == "__main__":
    main()
