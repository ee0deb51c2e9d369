"""Reading the words, signs and comments of the plain-text network formats, BIF and Hugin's NET."""

import re
from pathlib import Path

from peon import limits
from peon.errors import InputError
from peon.mindmap.repair import decode
from peon.wording import quoted

_STRING = r'"(?:[^"\\\n]|\\.)*+"'
_SIGNS = frozenset("{}(),;|=")
_LONGEST_LIST = 10 * limits.CLASSES


class Scanner:
    """A position in a file's text that moves on token by token. A token is a word, a text in quotes, or a sign.

    `comment` and `word` are the format's regular expressions for those.
    """

    def __init__(self, data: bytes, path: Path, comment: str, word: str) -> None:
        self.position = 0
        self._text, self._path = _decoded(data), path
        self._comment = re.compile(comment)
        self._token = re.compile(rf"(?:\s+|{comment})*+({_STRING}|{word}|\S|)")
        self._up_to = {end: re.compile(rf"(?:{_STRING}|{comment}|[^{end}\"])*+") for end in ";}"}

    def take(self) -> str:
        """Move past the next token and return it, with its quotes. At the end of the file it is empty."""
        match = self._token.match(self._text, self.position)
        assert match is not None
        self.position = match.end()
        return match[1]

    def accept(self, wanted: str) -> bool:
        """Move past the next token if it is `wanted`, in any letter case, and tell whether it was."""
        start = self.position
        if self.take().lower() == wanted:
            return True
        self.position = start
        return False

    def expect(self, wanted: str) -> None:
        """Move past the next token, which must be `wanted`."""
        if (token := self.take()).lower() != wanted:
            raise self.unexpected(token, quoted(wanted))

    def tokens_before(self, *ends: str) -> list[str]:
        """Move past the next of the signs `ends`, and list the tokens up to it. The last one is that sign."""
        tokens = [self.take()]
        while tokens[-1] not in ends:
            if tokens[-1] in ("", "{", "}", ";", '"') or len(tokens) > _LONGEST_LIST:
                raise self.unexpected(tokens[-1], quoted(ends[-1]))
            tokens.append(self.take())
        return tokens

    def name(self) -> str:
        """Move past the next token, which must be a name, and return it without its quotes."""
        token = self.take()
        if not token or token in _SIGNS:
            raise self.unexpected(token, "a name")
        return bare(token)

    def skip(self, end: str) -> str:
        """Move past the next `;` or `}` outside quotes and comments, and return the text before it."""
        match = self._up_to[end].match(self._text, self.position)
        assert match is not None
        self.position = match.end()
        self.expect(end)
        return match[0]

    def skip_raw(self, pattern: re.Pattern[str], wanted: str) -> re.Match[str]:
        """Move past a match of `pattern`, in which comments mean nothing. `wanted` describes it in the error."""
        if (match := pattern.match(self._text, self.position)) is None:
            raise self.unexpected(self.take(), wanted)
        self.position = match.end()
        return match

    def numbers(self) -> str:
        """Move past the next `;`, and return the text before it without comments, commas and round brackets."""
        return self._comment.sub(" ", self.skip(";")).replace(",", " ").replace("(", " ").replace(")", " ")

    def unexpected(self, token: str, wanted: str) -> InputError:
        """Make the error for a token that has just been taken and does not belong there."""
        line = self._text.count("\n", 0, self.position) + 1
        found = quoted(token) if token else "the end of the file"
        mend = "Mend it, or save the network again from its tool."
        return InputError(f"{self._path}, line {line}: I expected {wanted}, and found {found}. {mend}")


def bare(token: str) -> str:
    """Return a token without its quotes, if it has any."""
    return re.sub(r'\\(["\\])', r"\1", token[1:-1]) if token.startswith('"') else token


def _decoded(data: bytes) -> str:
    """Decode the file as a map is decoded, but let pass any bytes that older tools leave in their comments."""
    try:
        text = decode(data).text.removeprefix("\ufeff")
    except InputError:
        text = data.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")
