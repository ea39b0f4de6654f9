"""A reply from sales as the customer reads it, and its PDF."""

from dataclasses import asdict, dataclass

from django.utils.translation import gettext as _

from configurator.report.operator import Operator
from configurator.report.typesetting import typeset

# Below the length at which `typeset` cuts a text off.
_PIECE = 2500


@dataclass(frozen=True)
class ShownLine:
    name: str
    designation: str
    quantity: int
    unit_price: str
    total: str
    lead_time: str
    revision: str
    """Says that it is not the drive that was asked about; empty if it is."""
    status: str
    status_word: str
    verdict: str = ""
    """Only of a drive that passes. Any other's verdict is among the warnings."""
    warnings: tuple[str, ...] = ()
    assumed: tuple[str, ...] = ()
    open_points: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    specification: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class ShownReply:
    title: str
    day: str
    author: str
    text: str
    state: str
    validity: str
    lines: tuple[ShownLine, ...]
    totals: tuple[str, ...]
    """One for each currency."""
    left_out: str
    """Names the axes without a line."""

    @property
    def has_warnings(self) -> bool:
        return any(line.warnings for line in self.lines)


def render_offer(
    reply: ShownReply, operator: Operator, customer: str = "", machine: str = ""
) -> bytes:
    """Return the PDF of a reply, with its own words in the active language."""
    about = [(_("Customer"), customer), (_("Machine"), machine)]
    content = asdict(reply) | {
        "about": [{"name": name, "text": text} for name, text in about if text],
        "text": [_pieces(line) for line in reply.text.splitlines()],
        "contact": operator.contact_lines,
        "words": {
            "drive": _("Axis and drive"),
            "quantity": _("Quantity"),
            "unit_price": _("Unit price"),
            "total": _("Total"),
            "lead_time": _("Lead time"),
            "open_points": _("Still open"),
            "assumed": _("Assumed by Gearwise, not entered"),
            "not_checked": _("Not checked"),
            "contact": _("Contact"),
        },
    }
    kind = _("Offer") if reply.lines else _("Reply")
    return typeset("offer.typ", content, title=reply.title, kind=kind, operator=operator)


def _pieces(line: str) -> list[str]:
    return [line[at : at + _PIECE] for at in range(0, len(line), _PIECE)]
