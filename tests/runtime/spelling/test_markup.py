"""The filters of markup. In each document, exactly the words that start with zq are reported."""

import json
import random
import re

import pytest

WORDS = """a the some text is in and it more link title word words see one two of parse header max
depth HTTP café für naïve straße český don't unknown save file exit line grep if"""

DOCUMENTS = {
    "a.md": """\
---
title: The zqfront
slug: xxslug
tags: [xxtag]
---
# The zqhead {#xxid}

Some *zqone* and **zqtwo**, `xxcode` and ``xx ` xx``, `grep`ing un**know**n caf&eacute; don&#39;t.
A [zqlink](xx/xx.md "zqtitle") ![zqalt](xx.png) <https://xx.org/xx> [zqref][xxlabel] [see][xxnone]
see main.rs, xx_name, xx::yy, xx(), --xx-flag, /xx/yy, @xx, 3fa9c0de and 64bit. The $xx^y$ is $5
and zqprice $6.[^xxnote] {{#include xx}} {% xx %} <kbd>xx</kbd> <span title="zqspan">zqin</span>

[xxlabel]: xx/xx.md
[^xxnote]: The zqnote is text.

    The zqmore of it.

```xxrust
xx xx
```

> - zqquoted 😀 zqemoji
>
>       xx indented

| zqcell | `xx` |
|--------|------|
| one | two | zqextra |

!!! text
    The zqadmonition

<div class="xx">
<p>zqblock <!-- xx --> <code>xx</code></p>
</div>
""",
    "a.html": """\
<!DOCTYPE html><html lang="xx"><head><meta name="description" content="zqmeta">
<meta name="xx" content="xx"><title>zqtitle</title><style>xx { xx: "<p>xx" }</style>
<script>if (xx<xx) xx("</p>xx")</script></head>
<BODY onload="xx>xx"><!-- xx <p>xx --><P CLASS=xx>Caf&eacute; f&#252;r na&#xEF;ve
&ccaron;esk&yacute;
don&rsquo;t&nbsp;zqone &amp;zqtwo &xx; un<b>know</b>n <a href="xx">one</a><a href='xx'>two</a>
<b>see</b>Text<br>word<br/>words<li>a</li><li>the</li> 😀 zqemoji 1 < 2 &lt;zqescaped&gt;
<img src="xx" alt="A zqalt" title=zqbare><CODE>xx <b>xx</b></CODE>zqafter<pre>
xx</pre><span class="pre">xx</span><p spellcheck="false">xx</p>{{ xx }}</p></body></html> zqlast
""",
    "a.xml": """\
<?xml version="1.0"?><!DOCTYPE xx [<!ENTITY xx "xx">]>
<xx:xx xx="xx"><title>zqone</title><xx>one</xx><xx>two</xx><?xx xx?><xx/>&xx; <body>zqbody</body>
<para></para><programlisting>xx</programlisting>
<![CDATA[zqdata & <b>zqbold</b>]]><élan>zqlast</élan></xx:xx>
""",
    "a.tex": r"""\documentclass[xx]{xx}
\usepackage[xx]{xx} \newcommand{\xx}[1]{\texttt{#1}} \def\yy#1{xx #1}
\title{The zqtitle} xx
\begin{document} % xx
\section[zqshort]{The zqlong}\label{xx} See~\ref{xx}, \cite[xx]{xx}, \citep{xx} and \xx{xx}.
Caf\'e, f\"{u}r f{\"u}r f"ur na\"\i ve stra\ss e \v{c}esk\'y un\-known un\emph{know}n
\textbf{zqbold}
$xx \$ xx$ zqone \(xx\) \[xx \text{ the zqtext }\] $$xx$$ $n$th 50\% zqtwo \verb|xx| {\tt xx}
\href{xx}{zqlink} \url{xx} \footnote{zqnote}word \includegraphics[xx=1]{xx} \\[2xx] ``zqquoted''
\begin{figure}[htbp]\begin{tabular}{lcr} zqcell & one \end{tabular}\end{figure}
\begin{theorem}[The zqname] \begin{align*} xx \end{align*} \end{theorem}
\begin{verbatim}
xx $ { %
\end{verbatim}
\item[zqitem] \hspace*{2xx}zqlast
\end{document}
""",
    "a.rst": """\
.. _xx-label:

The zqtitle
===========

Some *zqone*, ``xx
xx``, :func:`xx`, :ref:`zqtwo <xx>`, `zqlink <https://xx.org>`_, `zqnamed`_, :term:`zqterm`,
`xx`, |xx| and [xx]_. See::

    xx xx

- zqitem::

      xx

  The zqmore.

.. code-block:: xx
   :xx: xx

   xx

.. note:: The zqnote
   and zqnext

   The zqbody

.. xx:xx:: xx(xx)
   :xx: xx
   :alt: zqalt

   The zqdescribed

   :param xx: The zqfield
   :type xx: xx

.. xx comment
   xx

.. [1] The zqfoot

>>> xx
xx

zqlast
""",
    "a.po": r"""# xx
msgid ""
msgstr "Xx-Xx: xx\n"

#: xx.c:1
msgctxt "xx"
msgid "xx %s"
msgstr "zqone %s%1$d %(xx)s {xx} <b>zqbold</b> <a href=\"xx\">word</a>\nzqtwo un"
"known 50% zqpercent"

msgid "_Xx"
msgstr "Sa_ve"

msgid "E&xx"
msgid_plural "xx"
msgstr[0] "E&xit"
msgstr[1] "zqplural"

#~ msgid "xx"
#~ msgstr "xx"
""",
    "a.pot": 'msgid ""\nmsgstr "xx"\n\nmsgid "zqone"\nmsgid_plural "zqtwo"\nmsgstr[0] ""\n',
    "a.cc": r"""#include "xx/xx.h"
int xx = 0xDEADBEEF + 1'000;  // The zqone, parseHTTPHeader, max_depth, http_zqpart and `xx`.
/* zqtwo @xx \xx
 * deadbeef12 3fa9c0d 123e4567-e89b-12d3-a456-426614174000 #ffaacc aGVsbG8gd29ybGQgaGVsbG8= */
char xx = '"'; auto xx = "zqstring\nword\tcaf\u00e9 %zu%sfile \x1b[31mword \"zqquoted\" // {xx}";
auto xx = R"x(zqraw " word)x"; xx / xx; "https://xx.org/xx" zz
""",
    "a.py": '#!/xx/xx\nimport xx  # zqone\ndef xx(xx):\n    """The zqdoc\n    don\'t "zqin"."""\n'
            "    return f'zqtwo {xx}' + xx + 'don\\'t # word'\n",
    "a.js": "import xx from 'xx'; xx(`zqone ${xx + xx}\nzqtwo`, /'/); // zqlast\nxx\n",
    "a.rs": "fn xx<'xx>(xx: &'xx xx) { xx(\"zqone\nzqtwo\", r#\"a \" zqraw\"#); } /// zqdoc\n",
    "script": '#!/bin/sh\nxx $# ${xx#xx} "zqone" # zqtwo\n',
    "b.xml": "<command><name>zqone</name></command>",
    "b.html": '<div class="mathematics">zqone</div><div class="math xx">xx</div>',
    "b.md": "!!! text\n    zqone\n\n    zqtwo\n\nThe $A is zqthree, \"$A\" it.\n\n"
            "```{note}\nzqfour\n```\n\n    xx\n\nimport xx from 'xx'\n\n{/* xx */}\n\n"
            "````\n```xx\nxx\n```\n````\n",
    "b.tex": r"""\chardef\xx=1 zqone \newcommand{\a}[1]{\colorbox{xx}{#1}} \a{zqtwo}
\excited{zqthree} \myref{xx} \myref{the zqfour} "a" $\text{the zqfive $xx$}$ % germanium""",
    "b.rst": ".. xx-removed:: 3\n   The zqone.\n\n.. warning:: See::\n\n      xx\n\n   zqtwo\n\n"
             ".. code-block:: xx\n   :caption: zqthree\n\n   xx\n",
    "b.c": "// see `a' and zqone and `a' {@code xx}\nxx:// zqtwo\n",
    "b.py": 'xx = 1# zqone\n#if zqtwo\n"""The ``xx`` and `xx`."""',
    "b.rs": '/// ```xx\n/// xx\n/// ```\n/// zqone\nxx(r"a\\", xx, "zqtwo");\n'
            '// ```\nxx // zqthree',
    "a.go": 'xx(`a\\`, xx, `zqone`)',
    "a.pl": "xx;\n=a zqone\n\nzqtwo\n=cut\nxx # zqthree",
    "a.sql": "SELECT xx, 'zqone' -- zqtwo\n",
}

BROKEN = [
    ("a.md", "one\n\n```\ntext\n\nzqone\n"),
    ("a.md", "A ` zqone [link](zqtwo and <zqthree\n\n<!-- zqfour\n\nzqfive $ zqsix\n"),
    ("a.md", "---\ntitle zqone\n\n<pre>\n\nzqtwo <code>zqthree\n\nzqfour"),
    ("a.md", "<!-- a\n\nzqone\n\n<!-- xx -->\n\n```a\n\nzqtwo\n\n```a\nxx\n```\n\n"
             "- ```\n  zqthree\n\nzqend"),
    ("a.tex", "\\begin{align} zqone \\begin{align} xx \\end{align} \\texttt{a\n\nzqtwo % }"),
    ("a.tex", "a $5 zqone and $xx$ zqtwo and $xx$"),
    ("a.html", "<!-- minlex:off -->xx<!-- minlex:enable -->zqone"),
    ("a.html", "<p>zqone <!-- zqtwo <p>zqthree"),
    ("a.html", "<script>zqone <style>zqtwo <p>zqthree"),
    ("a.html", "<code>zqone <code>xx</code> <pre>zqtwo</b></i></div>zqthree</html><p>zqfour"),
    ("a.html", '<a href="xx>zqone</a> <a href="xx">zqtwo</a> <a href=\'xx>zqthree'),
    ("a.html", "<p <p>zqone < zqtwo <zqthree"),
    ("a.xml", "<a><b>zqone</a></c>zqtwo</a></a><a>&zqthree <![CDATA[zqfour"),
    ("a.tex", "$zqone\n\n$xx$ zqtwo \\[ zqthree\n\n\\ref{zqfour \\verb|zqfive\nzqsix \\"),
    ("a.tex", "\\documentclass{xx} \\begin{verbatim} zqone \\begin{equation} zqtwo }} zqthree"),
    ("a.rst", "``zqone\n\n`zqtwo\n\n|zqthree [zqfour\n"),
    ("a.po", 'msgid "xx\nmsgstr "zqone\n\nmsgid "xx"\nmsgstr "zqtwo\\'),
    ("a.c", 'xx "xx\n// zqone\n/* zqtwo\n"zqthree"'),
    ("a.py", '"""xx\n# zqone\n'),
]


@pytest.fixture(autouse=True)
def dictionary(minlex):
    minlex.compile("\n".join(WORDS.split()))


def faults(minlex, name, text, *options, status=1):
    lines = minlex.lines("check", "d.dawg", minlex.write(name, text), "--markup", "auto",
                         "--format", "json", *options, status=status)
    return [json.loads(line) for line in lines]


def places(found):
    return [(one["line"], one["column"], one["word"]) for one in found]


def planted(text):
    return [(number, match.start() + 1, match[0]) for number, line in enumerate(text.split("\n"), 1)
            for match in re.finditer("zq[a-z]+", line)]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"], ids=["LF", "CRLF"])
@pytest.mark.parametrize("name, text", [*DOCUMENTS.items(), *BROKEN],
                         ids=[*DOCUMENTS, *(f"broken-{name}" for name, _ in BROKEN)])
def test_only_prose_is_checked(minlex, name, text, line_end):
    assert places(faults(minlex, name, text.replace("\n", line_end))) == planted(text)


def test_a_named_file_is_plain_text(minlex):
    minlex.write("a.md", "`zqone`")
    assert minlex.lines("check", "d.dawg", "a.md", status=1) == ["a.md:1:2\tzqone"]
    assert minlex.lines("check", "d.dawg", "--markup", "markdown", stdin="`zqone`") == []
    assert "--markup" in minlex.error("check", "d.dawg", "--markup", "auto")


@pytest.mark.parametrize("name, text, word, end", [
    ("a.html", "a zq&eacute;<b>t</b>&#233; a", "zqété", 27),
    ("a.tex", r"a zq\'et\'{e} a", "zqété", 14),
    ("a.c", r'" zq\u00e9t"', "zqét", 12),
    ("a.c", "//parseZqpartHeader", "Zqpart", 14),
])
def test_a_word_is_given_as_it_is_read_and_placed_as_it_is_written(minlex, name, text, word, end):
    [found] = faults(minlex, name, text)
    assert (found["word"], found["column"], found["end_column"]) == (
        word, text.lower().index("zq") + 1, end)


@pytest.mark.parametrize("name, comment, prose", [
    ("a.md", "<!-- {} -->", "{}"), ("a.html", "<!--{}-->", "{}"), ("a.tex", "% {}", "{}"),
    ("a.rst", ".. {}", "{}"), ("a.txt", "# {}", "{}"), ("a.c", "/* {} */", "// {}"),
    ("a.py", "# {}", "'{}'"), ("a.po", "# {}", 'msgid "a"\nmsgstr "{}"'),
])
def test_comments_turn_checking_off(minlex, name, comment, prose):
    parts = [prose.format("zqone xxword"), comment.format("minlex:off"), prose.format("xx"),
             comment.format("minlex:on"), prose.format("zqtwo"),
             comment.format("minlex:words xxother, XXword")]
    if name != "a.po":
        parts += [comment.format("minlex:ignore-next-line"), prose.format("xx"),
                  prose.format("zqthree")]
    text = "\n".join(parts)
    assert places(faults(minlex, name, text)) == planted(text)


def test_a_directive_counts_only_in_a_comment(minlex):
    text = "xx <!-- minlex:ignore-line -->\n\n`<!-- minlex:off -->` zqone\n"
    assert places(faults(minlex, "a.md", text)) == planted(text)
    assert faults(minlex, "a.txt", "minlex:off is a word\nzq")[-1]["word"] == "zq"


def test_doubled_words(minlex):
    text = ("The the word, word `x` word **is** is\nis\n\nis 1 1\n\n- one\n- one\n\n"
            "| a | a |\n\n```\nin in\n```\n")
    assert faults(minlex, "a.md", text, status=0) == []
    found = faults(minlex, "a.md", text, "--doubled-words")
    assert places(found) == [(1, 5, "the"), (1, 36, "is"), (2, 1, "is")]
    assert {one["kind"] for one in found} == {"doubled-word"}


@pytest.mark.parametrize("name, head", [
    ("a.html", '<meta charset="ISO-8859-2">'), ("a.xml", "<?xml encoding='iso-8859-2'?>"),
    ("a.tex", r"\usepackage[latin2]{inputenc}"),
])
def test_a_declared_encoding_is_used(minlex, name, head):
    assert places(faults(minlex, name, f"{head}\nčeský zqč".encode("latin2"))) == [(2, 7, "zqč")]


def test_long_html_is_read_across_the_parsers_pieces(minlex):
    rng = random.Random(16)
    parts = ["<p>", "</p>", "<b>", "</b> ", "<br/>", "\n", "caf&eacute; ", "für ", " zqword ",
             '<a href="xx>xx">', "<code>xx</code> ", "<!-- xx -->", "some text " * 300]
    text = "".join(rng.choice(parts) + " " for _ in range(3000)) + "caf&eacute; " * 3000 + "zqend"
    assert places(faults(minlex, "a.html", text)) == planted(text)


@pytest.mark.parametrize("name, unit", [
    *(("a.html", unit) for unit in ["<b>", "<b></i>", "<!--", "<code>", "<a a=\"", "<script>", "&a",
                                    "{{ "]),
    *(("a.md", unit) for unit in ["[", "*a ", "> ", "<code>", "` `` ", "$a ", "[^", "<b>"]),
    *(("a.tex", unit) for unit in ["{", "\\ref{", "\\(", "\\a[", "\\begin{verbatim}", "\\def\\a"]),
    *(("a.rst", unit) for unit in [" |a", " [a", ":a", "- a::\n"]),
    *(("a.py", unit) for unit in ["\\'", "# %\n", "'{a"]), ("a.c", 'R"a('), ("a.txt", "a_"),
])
def test_deep_or_unclosed_markup_takes_linear_time(minlex, name, unit):
    """In quadratic time, each would outlast the test's timeout."""
    last = {"a.py": "\n# zqend", "a.c": "\n// zqend"}.get(name, "\n\nzqend")
    done = minlex.run("check", "d.dawg", minlex.write(name, unit * 200_000 + last), "--markup",
                      "auto", "--unique", status=1)
    assert b"zqend" in done.stdout
