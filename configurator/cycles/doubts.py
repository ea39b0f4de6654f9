"""What may be wrong with a cycle that could be read."""

from typing import NamedTuple

from configurator.cycles.options import CHOICES
from tabular.errors import AmbiguityError, in_words


class Doubt(NamedTuple):
    """If it names an `option` of `options.CHOICES`, the preview page waits for that answer.

    Elsewhere a doubt is a warning, unless it is `serious`: then the figures are probably wrong.
    """

    text: str
    option: str = ""
    serious: bool = False

    def question(self) -> AmbiguityError:
        return AmbiguityError(self.text, self.option, in_words(CHOICES[self.option]))
