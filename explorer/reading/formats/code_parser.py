"""A tolerant parser for the list and dictionary literals of most programming languages.

Brackets become nested lists and dictionaries, and numbers are kept as text. An expression such as
1/3 or sqrt(2) stays one piece of text, so that it is never mistaken for a number.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from explorer.reading.cells.numbers import NUMBER, is_missing, looks_numeric
from explorer.reading.cells.points import split_pair
from explorer.reading.formats.nested_data import ParsedDict, ParsedList, has_records
from explorer.reading.source import Source

_TOKEN = re.compile(
    rf"""(?<=[\d;,])(?<![)\]}}],)\ *+(?P<continued>\.\.\.\ *\n) | [^\S\n]*+(?:
      (?P<newline>\n)
    | (?P<comment>(?:\#|//|%)[^\n]*|/\*(?:[^*]|\*(?!/))*+(?:\*/)?)
    | (?P<ellipsis>\.\.\.|…)
    | (?P<pair>(?<![\w>])[(\[{{]\ *(?>{NUMBER}),\ *(?>{NUMBER})\ *[)\]}}](?=,\s*[(\[{{]))
    | (?P<open>[(\[{{]) | (?P<close>[)\]}}]) | (?P<comma>,) | (?P<semicolon>;)
    | (?<![\w.)\]])(?P<complex>(?>{NUMBER})\ *[-+]\ *(?>{NUMBER})[ij]\b)
    | (?<![\w.)\]])(?P<number>(?>{NUMBER}))(?:[fFdDlLuU]{{1,3}}|_?f(?:32|64))?(?![\w.])
    | (?<!\\)(?P<string>"(?:[^"\\\n]|\\.)*+"|(?<![\w)\]])'(?:[^'\\\n]|\\.)*+')
    | (?P<assign>:=|<-(?![\d.])|->|=>|=|:(?!:))
    | (?P<word>\.?[^\W\d]\w*+(?:(?:\.|::)\w++)*+!?(?:<[\w\ ,:<>]{{1,80}}>)?(?:\[\])*+)
    | (?P<other>\w++|.)
    )""",
    re.VERBOSE,
)
_PUNCTUATION = {"newline", "open", "close", "comma", "semicolon"}
_OPERATION = re.compile(r"\s?[-+*/^@]\s?[\w(]|\.[*/^]|\[[^\]\n]*:")  # arithmetic or a slice
_LEFT_OUT = "… stands for points that were left out. Print them all, as points.tolist() does."
_LIST = re.compile(r"\s*[\w.]*[(\[{]")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_CAST = re.compile(r"(float|u?int|double|long|single|decimal|mpf|static_cast).*", re.IGNORECASE)
_CONSTRUCTOR = re.compile(
    r"(?!Fraction|Rational|Sqrt|Power|Range|Random|Circle)[A-Z].*|[cp]|mp|pt|new|return|print|main"
    r"|(as)?array|tensor|matrix|list|tuple|set|dict|complex|of|asList|add|append|\w+_back"
    r"|\w*(point|pair|vec|coord|latlng|frame)\w*!?"
)


class Statement(NamedTuple):
    """One top-level piece of the code: a bracketed value, or a line of other text."""

    line: int
    name: str  # what is written before the value, such as "points" in `points = [...]`
    value: Any  # None if the statement has no brackets
    text: str  # the start of its source


class _Token(NamedTuple):
    kind: str  # the group of `_TOKEN` that matched it
    text: str
    start: int


class Parser:
    """A recursive parser that reads a text in a single pass. It collects comments as it goes."""

    def __init__(self, text: str, source: Source) -> None:
        self.text, self.source = text.replace("−", "-") + "\n", source
        self.line, self.end = 1, 0  # where the latest token ends
        self.comments: list[tuple[int, str]] = []
        self.tokens = self._tokens()

    def statements(self) -> Iterator[Statement]:
        before: list[_Token] = []
        for token in self.tokens:
            if token.kind in ("pair", "open"):
                if statement := self._bracketed_statement(before, token):
                    yield statement
                    before = []
            elif token.kind == "close" and (token.text != ")" or not before):  # allow "1) …"
                raise self.source.fault(self.line, f"this {token.text} closes no bracket.")
            elif token.kind in ("ellipsis", "continued") and not before:
                raise self.source.fault(self.line, _LEFT_OUT)
            elif token.kind not in _PUNCTUATION:
                before.append(token)
            elif before and self._ends_statement(before[-1], token):
                yield Statement(self.line, "", None, self._text_from(before[0]).strip(" ;\n"))
                before = []

    def _tokens(self) -> Iterator[_Token]:
        values = 0
        for found in _TOKEN.finditer(self.text):
            kind, self.end = found.lastgroup or "", found.end()
            if kind not in _PUNCTUATION and (values := values + 1) > self.source.most:
                self.source.check_size(values, "values", per_point=4, spare=1000)
            if kind == "comment":
                self.comments.append((self.line, found[kind][:999]))
            else:
                yield _Token(kind, found[kind], found.start(kind))
            self.line += found[kind].count("\n")

    def _ends_statement(self, last: _Token, token: _Token) -> bool:
        """A line or a semicolon ends a statement, unless a list that it assigns comes next."""
        list_follows = last.kind == "assign" and _LIST.match(self.text, self.end, self.end + 200)
        return token.kind in ("newline", "semicolon") and not list_follows

    def _bracketed_statement(self, before: list[_Token], opener: _Token) -> Statement | None:
        """Parse a bracket. Return None if it is not data, as in "points[5][2] =" or "Out[3]:"."""
        line, call = self.line, _function_name(before, opener)
        value, after = self._parse_bracket(opener, call, 1), self.text[self.end : self.end + 80]
        if not has_records(value):
            if re.match(r"(\[\w*\])*(\s*=|:|\s*\{)", after):
                return None
        elif _OPERATION.match(after):
            raise self.source.fault(self.line, "nothing is computed. Paste the result.")
        elif re.match(r"\.?'|\.T\b", after):  # transposed
            value = [ParsedList(line, row) for row in zip(*filter(None, value), strict=False)]
        text = self._text_from(before[0] if before else opener)
        return Statement(line, self._name_of(before, call), value, text)

    def _parse_bracket(self, opener: _Token, call: str, depth: int) -> Any:
        """Parse up to the bracket that closes `opener`. `call` is the function before it, or ""."""
        line, key = self.line, None
        if opener.kind == "pair":  # a simple pair is one token, for speed
            return ParsedList(line, map(str.strip, opener.text[1:-1].split(",")))
        self.source.check_depth(depth)
        rows = [ParsedList(line, [])]  # of (key, value); only MATLAB's matrices have several
        for item, end in self._items(opener, depth):
            if end.kind == "assign":
                key = item[-1].text.strip("\"'.") if item and isinstance(item[-1], _Token) else ""
                continue
            rows[-1].line = rows[-1].line if rows[-1] else self.line
            rows[-1] += [(key, value) for value in self._values(item)]
            key = None
            if end.kind == "semicolon" or (end.kind == "newline" and depth == 1 < len(rows[-1])):
                rows.append(ParsedList(self.line, []))
        written = self.text[opener.start : self.end] if self.end - opener.start < 999 else "(…)"
        return _as_written_pair(line, written) or _apply_call(call, _container(line, rows), written)

    def _items(self, opener: _Token, depth: int) -> Iterator[tuple[list[Any], _Token]]:
        """Yield each item of a bracket, as its tokens and nested values, and the token after it."""
        line, item = self.line, list[Any]()
        for token in self.tokens:
            if token.kind in ("pair", "open"):
                call = _function_name(item, token)
                while item and _is_word(item[-1]):
                    item.pop()  # drop the words before the bracket, such as "new Point"
                item.append(self._parse_bracket(token, call, depth + 1))
            elif token.kind == "ellipsis":
                raise self.source.fault(self.line, _LEFT_OUT)
            elif token.kind == "close":
                if token.text != _CLOSERS[opener.text]:
                    raise self.source.fault(self.line, f"{token.text} cannot close {opener.text}.")
                yield item, token
                return
            elif token.kind not in (*_PUNCTUATION, "assign", "continued"):
                item.append(token)
            elif token.kind != "continued" and (item or token.kind != "newline"):
                yield item, token
                item = []
        raise self.source.fault(line, "a bracket never closes, so this is not valid JSON or code.")

    def _values(self, item: list[Any]) -> list[Any]:
        """Convert an item to values. NumPy and MATLAB separate several with spaces."""
        tokens = [part for part in item if isinstance(part, _Token)]
        if not all(map(_is_value, tokens)):
            return [self.text[tokens[0].start : tokens[-1].start + len(tokens[-1].text)][:99]]
        return [self._value(part) if isinstance(part, _Token) else part for part in item]

    def _value(self, token: _Token) -> Any:
        if token.kind == "complex":
            text = re.sub(r"\+-|-\+", "-", token.text.replace(" ", ""))
            number = complex(re.sub(r"\+\+|--", "+", text)[:-1] + "j")
            return ParsedList(self.line, [repr(number.real), repr(number.imag)])
        if token.kind == "word" and not looks_numeric(token.text):
            return None if token.text in ("None", "null", "nil") else "nan"
        return token.text[1:-1] if token.kind == "string" else token.text

    def _name_of(self, before: list[_Token], call: str) -> str:
        """Return the variable name or label in the tokens that come `before` a bracket."""
        assigned = [place for place, token in enumerate(before) if token.kind == "assign"]
        words = before[: assigned[0]] if assigned else before[: -1 if len(call) > 2 else None]
        if assigned and before[assigned[0]].text != ":":
            words = words[-1:]  # drop the type before the variable's name
        text = self.text[words[0].start : words[-1].start] + words[-1].text if words else ""
        return text[:99].strip(" \t,|>*-\"'")

    def _text_from(self, token: _Token) -> str:
        return self.text[token.start : min(self.end, token.start + 99)]


def _function_name(before: list[Any], opener: _Token) -> str:
    """Return the name of the function that `opener` calls, or "" if it starts no call."""
    word = before[-1] if before and _is_word(before[-1]) and opener.text == "(" else None
    return word.text if word and word.start + len(word.text) == opener.start else ""


def _as_written_pair(line: int, written: str) -> ParsedList | None:
    """Read a pair such as (1,5; 2,5) or (1 | 2). GeoGebra's (5; 30°) is marked as no number."""
    if not (written[0] == "(" and re.search("[;|°]", written) and (pair := split_pair(written))):
        return None
    is_polar = "°" in pair[1] and "°" not in pair[0]
    return ParsedList(line, [pair[0], f"polar {pair[1]}"] if is_polar else pair)


def _container(line: int, rows: list[ParsedList]) -> Any:
    """Return a dictionary if any entry has a key, a list of rows for a matrix, or a flat list."""
    rows, entries = list(filter(None, rows)), [entry for row in rows for entry in row]
    if any(key is not None for key, _ in entries):
        return ParsedDict(line, {k or f"column {i}": v for i, (k, v) in enumerate(entries, 1)})
    if 1 < len(rows) < len(entries) and not any(isinstance(v, list | dict) for _, v in entries):
        return ParsedList(line, [ParsedList(row.line, [v for _, v in row]) for row in rows])
    return ParsedList(line, [value for _, value in entries])


def _apply_call(call: str, value: Any, written: str) -> Any:
    """Return what a call stands for, given its parsed arguments and their source, `written`.

    Wrappers such as array([...]) and float(1) stand for their argument, and constructors such as
    Point(1, 2) for their list of arguments. Other calls, such as sqrt(2), stay text.
    """
    name = re.split(r"\.|::", call.partition("<")[0])[-1]
    is_wrapper = not call or _CAST.fullmatch(name)
    if not is_wrapper and not _CONSTRUCTOR.fullmatch(name):
        return f"{call}{written}"[:99]
    if isinstance(value, dict):
        return _without_options(value) if call else value
    if written[0] == "(" and len(value) == 1:
        return value[0] if is_wrapper or not isinstance(value[0], str) else f"{call}{written}"[:99]
    if name.lower() == "latlng" and len(value) == 2:
        return ParsedDict(value.line, {"latitude": value[0], "longitude": value[1]})
    return value[0] if call and value and has_records(value[0]) else value


def _without_options(arguments: dict[str, Any]) -> Any:
    """Return the data among a call's arguments, without options such as dtype=float."""
    if has_records(rows := arguments.get("column 1")) and "columns" in arguments:
        return {"columns": arguments["columns"], "data": rows}
    return rows if has_records(rows) or (rows and "dtype" in arguments) else arguments


def _is_word(part: Any) -> bool:
    return isinstance(part, _Token) and part.kind == "word"


def _is_value(token: _Token) -> bool:
    if token.kind != "word":
        return token.kind != "other"
    return is_missing(token.text.rpartition(".")[2]) or looks_numeric(token.text)
