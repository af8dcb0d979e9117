"""A tolerant parser for the list and dictionary literals of most programming languages.

Brackets become nested lists and dictionaries, and numbers are kept as text. Nothing is evaluated:
an expression such as 1/3 or sqrt(2) stays one piece of text, so that it is never mistaken for a
number.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple, TypeGuard

from explorer.reading.cells.numbers import NUMBER, is_missing, looks_numeric
from explorer.reading.cells.pairs import split_pair
from explorer.reading.formats.nested_data import ParsedDict, ParsedList, has_records
from explorer.reading.source import Source

_TOKEN = re.compile(
    rf"""[^\S\n]*+(?:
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
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_CAST = re.compile(r"(float|u?int|double|long|single|decimal|mpf|static_cast).*", re.IGNORECASE)
_CONSTRUCTOR = re.compile(
    r"(?!Fraction|Rational|Sqrt|Power|Range|Random|Circle)[A-Z].*|[cp]|mp|pt|new|return|print|main"
    r"|(as)?array|tensor|matrix|list|tuple|set|dict|complex|of|asList|add|append|\w+_back"
    r"|\w*(point|pair|vec|coord|latlng|data.frame)\w*!?"
)


class Statement(NamedTuple):
    """One top-level piece of the code: a bracketed value, or a line of other text."""

    line: int
    name: str
    """The name written before the value, such as "points" in `points = [...]`. It may be empty."""
    value: Any
    """The parsed value, or None if the statement has no brackets."""
    text: str
    """The start of the statement's source text."""


class _Token(NamedTuple):
    """A piece of the source text. `kind` is the name of the group of `_TOKEN` that matched it."""

    kind: str
    text: str
    start: int
    end: int


def parse_statements(text: str, source: Source) -> tuple[list[Statement], list[tuple[int, str]]]:
    """Parse code, and return its statements and its comments. Each comment is (line, text)."""
    parser = _Parser(text.replace("−", "-") + "\n", source)
    return list(parser.statements()), parser.comments


class _Parser:
    """A recursive parser that reads one text's tokens in a single pass."""

    def __init__(self, text: str, source: Source) -> None:
        self.text, self.source, self.line = text, source, 1
        self.comments: list[tuple[int, str]] = []
        self.tokens = self._tokens()

    def _tokens(self) -> Iterator[_Token]:
        """Yield the tokens. Also count lines, collect comments and check the size limit."""
        values = 0
        for found in _TOKEN.finditer(self.text):
            kind = found.lastgroup or ""
            if kind not in _PUNCTUATION and (values := values + 1) > self.source.most:
                self.source.check_size(values, "values", per_point=4, spare=1000)
            if kind == "comment":
                self.comments.append((self.line, found[kind][:999]))
            else:
                yield _Token(kind, found[kind], found.start(kind), found.end())
            self.line += kind == "newline" or (kind == "comment" and found[kind].count("\n"))
        self.line -= 1

    def statements(self) -> Iterator[Statement]:
        before: list[_Token] = []
        for token in self.tokens:
            if token.kind == "pair":
                text = self.text[(before[0] if before else token).start : token.end][:99]
                yield Statement(self.line, self._name_of(before, ""), self._pair(token), text)
                before = []
            elif token.kind == "open":
                line, call = self.line, self._function_name(before, token)
                value, end = self._parse_bracket(token, call, 1)
                after = self.text[end : end + 80]
                if re.match(r"(\[\w*\])*(\s*=|:|\s*\{)", after) and not has_records(value):
                    continue  # the bracket is not data, as in "points[5][2] =" or "Out[3]:"
                if _OPERATION.match(after) and has_records(value):
                    raise self.source.fault(self.line, "nothing is computed. Paste the result.")
                if re.match(r"\.?'|\.T\b", after) and has_records(value):
                    transposed = zip(*value, strict=False)
                    value = ParsedList(line, [ParsedList(line, row) for row in transposed])
                start = (before[0] if before else token).start
                yield Statement(line, self._name_of(before, call), value, self.text[start:end][:99])
                before = []
            elif token.kind == "close":
                if token.text != ")" or not before:  # allow a line numbered like "1)"
                    raise self.source.fault(self.line, f"this {token.text} closes no bracket.")
            elif token.kind == "ellipsis" and not before:
                raise self._ellipsis_error()
            elif token.kind in ("newline", "semicolon"):
                if before and not (before[-1].kind == "assign" and self._list_follows(token)):
                    text = self.text[before[0].start : token.start]
                    yield Statement(self.line, "", None, text[:99].strip())
                    before = []
            elif before or token.kind != "comma":
                before.append(token)

    def _parse_bracket(self, opener: _Token, call: str, depth: int) -> tuple[Any, int]:
        """Parse up to the bracket that closes `opener`, and return the value and its end offset.

        `call` is the name of the function before the bracket, or "" if there is none.
        """
        self.source.check_depth(depth)
        line, rows, lines = self.line, [[]], [self.line]  # type: int, list[list[Any]], list[int]
        item: list[Any] = []
        key, last = None, opener
        for token in self.tokens:
            kind = token.kind
            if kind == "pair":
                item = [part for part in item if not _is_word(part)]
                item.append(self._pair(token))
            elif kind == "open":
                inner = self._function_name(item, token)
                while item and _is_word(item[-1]):
                    item.pop()  # drop the words before the bracket, such as "new Point"
                item.append(self._parse_bracket(token, inner, depth + 1)[0])
            elif kind == "assign":
                words = [part for part in item if isinstance(part, _Token)]
                key, item = words[-1].text.strip("\"'.") if words else "", []
            elif kind == "ellipsis":
                if last.kind not in ("number", "semicolon", "comma") or not self._ends_line(token):
                    raise self._ellipsis_error()
            elif kind == "newline" and (last.kind == "ellipsis" or not item):
                pass  # in MATLAB, "..." continues the row on the next line
            elif kind in ("comma", "semicolon", "newline", "close"):
                if item and not rows[-1]:
                    lines[-1] = self.line
                rows[-1] += [(key, value) for value in self._values(item)]
                key, item = None, []
                if kind == "close":
                    break
                if kind == "semicolon" or (kind == "newline" and depth == 1 and len(rows[-1]) > 1):
                    rows.append([])
                    lines.append(self.line)
            else:
                item.append(token)
            last = token
        else:
            problem = "a bracket never closes, so this is not valid JSON or code."
            raise self.source.fault(line, problem)
        if token.text != _CLOSERS[opener.text]:
            raise self.source.fault(self.line, f"{token.text} cannot close {opener.text}.")

        written = self.text[opener.start : token.end] if token.end - opener.start < 999 else "(…)"
        if opener.text == "(" and re.search("[;|°]", written) and (pair := split_pair(written)):
            polar = "°" in pair[1] and "°" not in pair[0]  # GeoGebra's (5; 30°)
            return ParsedList(line, [pair[0], f"polar {pair[1]}"] if polar else pair), token.end
        value = _build_container(line, list(zip(lines, rows, strict=True)))
        return _apply_call(call, value, written), token.end

    def _pair(self, token: _Token) -> ParsedList:
        """Convert a token such as (1, 2) to a list. A simple pair is one token, for speed."""
        return ParsedList(self.line, map(str.strip, token.text[1:-1].split(",")))

    def _values(self, item: list[Any]) -> list[Any]:
        """Convert the tokens and nested values between two commas to a list of values.

        There may be several, because NumPy and MATLAB separate numbers with spaces. An expression
        becomes one piece of text.
        """
        if not (tokens := [part for part in item if isinstance(part, _Token)]):
            return item
        kinds = {token.kind for token in tokens}
        if "other" in kinds or ("word" in kinds and not all(map(_is_value, tokens))):
            return [self.text[tokens[0].start : tokens[-1].end][:99]]
        return [self._value(part) if isinstance(part, _Token) else part for part in item]

    def _value(self, token: _Token) -> Any:
        if token.kind == "complex":
            number = complex(re.sub(r"\+-|-\+", "-", token.text.replace(" ", ""))[:-1] + "j")
            return ParsedList(self.line, [repr(number.real), repr(number.imag)])
        if token.kind == "word" and token.text in ("None", "null", "nil"):
            return None
        if token.kind == "string":
            return token.text[1:-1]
        return "nan" if _is_nan(token) else token.text

    def _function_name(self, before: list[Any], opener: _Token) -> str:
        """Return the name of the function that `opener` calls, or "" if it starts no call."""
        last = before[-1] if before else None
        is_call = _is_word(last) and last.end == opener.start and opener.text == "("
        return before[-1].text if is_call else ""

    def _name_of(self, before: list[_Token], call: str) -> str:
        """Return the variable name or label in the tokens that come `before` a bracket."""
        assigned = [place for place, token in enumerate(before) if token.kind == "assign"]
        words = before[: assigned[0]] if assigned else before[: -1 if len(call) > 2 else None]
        if assigned and words and before[assigned[0]].text != ":":
            words = words[-1:]  # drop the type before the variable's name
        text = self.text[words[0].start : words[-1].end] if words else ""
        return text[:99].strip(" \t,|>*-\"'")

    def _list_follows(self, token: _Token) -> bool:
        return bool(re.match(r"\s*[\w.]*[(\[{]", self.text[token.end : token.end + 200]))

    def _ends_line(self, token: _Token) -> bool:
        return self.text[token.end : token.end + 9].lstrip(" ").startswith("\n")

    def _ellipsis_error(self) -> ValueError:
        advice = "Print them all, as print(points.tolist()) does."
        return self.source.fault(self.line, f"… stands for points that were left out. {advice}")


def _build_container(line: int, rows: list[tuple[int, list[Any]]]) -> Any:
    """Build the value of a bracket from its rows, each a line number and (key, value) entries.

    Return a dictionary if any entry has a key, a list of rows for a MATLAB matrix, and otherwise a
    flat list.
    """
    rows = [(number, row) for number, row in rows if row]
    entries = [entry for _, row in rows for entry in row]
    if any(key is not None for key, _ in entries):
        fields = {key or f"column {i}": value for i, (key, value) in enumerate(entries, 1)}
        return ParsedDict(line, fields)
    flat = not any(isinstance(value, list | dict) for _, value in entries)
    if flat and 1 < len(rows) < len(entries):
        return ParsedList(line, [ParsedList(n, [value for _, value in row]) for n, row in rows])
    return ParsedList(line, [value for _, value in entries])


def _apply_call(call: str, value: Any, written: str) -> Any:
    """Return what a call to the function `call` stands for, given its parsed arguments `value`.

    Wrappers such as array([...]) and float(1) stand for their argument, and constructors such as
    Point(1, 2) for their list of arguments. Other calls, such as sqrt(2), stay text. `written` is
    the source text of the bracket, and `call` is "" for a plain bracket.
    """
    name = re.split(r"\.|::", call.partition("<")[0])[-1]
    if call and not _CONSTRUCTOR.fullmatch(name) and not _CAST.fullmatch(name) and name != "frame":
        return f"{call}{written}"[:99]
    if isinstance(value, dict):
        if call and has_records(rows := value.get("column 1")):  # ignore options like dtype=float
            if "columns" not in value:
                return rows
            value["data"] = value.pop("column 1")
        return value["column 1"] if call and "dtype" in value and "column 1" in value else value
    if written[0] == "(" and len(value) == 1:
        wrapped = not call or _CAST.fullmatch(name) or not isinstance(value[0], str)
        return value[0] if wrapped else f"{call}{written}"[:99]
    if name.lower() == "latlng" and len(value) == 2:
        return ParsedDict(value.line, {"latitude": value[0], "longitude": value[1]})
    return value[0] if call and has_records(value[:1]) and has_records(value[0]) else value


def _is_word(part: Any) -> TypeGuard[_Token]:
    return isinstance(part, _Token) and part.kind == "word"


def _is_nan(token: _Token) -> bool:
    return token.kind == "word" and is_missing(token.text.rpartition(".")[2])


def _is_value(token: _Token) -> bool:
    return token.kind != "word" or _is_nan(token) or looks_numeric(token.text)
