"""Finds English, and metric units, in what a reader of German or US units is shown."""

import re
from functools import cache
from html.parser import HTMLParser

from babel.messages.pofile import read_po

from configurator.readers import translation_file

_SPOKEN_ATTRIBUTES = ("title", "alt", "placeholder", "aria-label", "data-label", "label")
_WORD = re.compile(r"(?<![\w./@=-])[A-Za-zÄÖÜäöü][a-zäöüß]+(?![\w/@=]|[.-]\w)")
_NOT_TEXT = re.compile(r"\{[^{}]*\}|%\(\w+\)\w|<[^<>]*>")
METRIC = re.compile(r"(?:\d\s?|[(\[])(Nm|N|kg|mm|°C|m/s|kW)(?![\w/])")


class _Texts(HTMLParser):
    def __init__(self):
        super().__init__()
        self.texts, self.skipping = [], []

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        is_foreign = given.get("translate") == "no" or (given.get("lang") and tag != "html")
        is_skipped = tag in ("script", "style", "code", "textarea") or is_foreign
        if tag not in ("input", "img") and (is_skipped or [tag] == self.skipping[-1:]):
            self.skipping.append(tag)
        if not self.skipping:
            self.texts += [given[name] for name in _SPOKEN_ATTRIBUTES if given.get(name)]
            if given.get("type") == "submit" and tag == "input":
                self.texts.append(given.get("value") or "")

    def handle_endtag(self, tag):
        if [tag] == self.skipping[-1:]:
            self.skipping.pop()

    def handle_data(self, data):
        if data.strip() and not self.skipping:
            self.texts.append(" ".join(data.split()))


def texts_of(html):
    """Return what a page shows or speaks, without code and what it marks as another language."""
    parser = _Texts()
    parser.feed(html)
    return parser.texts


def words_of(text):
    return [word.lower() for word in _WORD.findall(text) if len(word) > 2]


@cache
def _english_words():
    """The words of our English messages that no German one uses."""
    english, german = set(), set()
    with translation_file("de").open("rb") as source:
        for entry in read_po(source):
            for words, texts in ((english, entry.id), (german, entry.string)):
                text = texts if isinstance(texts, str) else " ".join(texts)
                words.update(words_of(_NOT_TEXT.sub(" ", text)) if entry.id else ())
    return english - german | {"the", "and", "with", "this", "your", "for", "not"}


def english_in(texts, allowed=()):
    """Return those of the texts that hold an English word. `allowed` names the users' own texts."""
    foreign = _english_words() - {word for text in allowed for word in words_of(text)}
    return [text for text in dict.fromkeys(texts) if foreign.intersection(words_of(text))]
