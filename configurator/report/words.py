"""The report's headings and fixed sentences. The Typst files hold no words."""

from django.utils.translation import gettext as _

from configurator.inputs.assumptions import ASSUMED_TITLE


def report_words() -> dict[str, str]:
    """Return the words in the reader's language, under the keys that the Typst files use."""
    return {
        "actual": _("Actual"),
        "all-checks": _("All checks"),
        "application": _("Application"),
        "assumed": str(ASSUMED_TITLE),
        "assumptions": _("What the ratings assume"),
        "axis": _("Axis"),
        "basis": _("Source of the limit"),
        "before-ordering": _("To settle before you order"),
        "charts": _("Charts"),
        "check": _("Check"),
        "closest-check": _("Closest check"),
        "conditions": _("Conditions"),
        "contact": _("Contact"),
        "cycle": _("The cycle in figures"),
        "dimensions": _("Dimensions"),
        "drive-facts": _("The drive in figures"),
        "edited": _(
            "The segments below differ from those that this machine gives. "
            "The checks use the segments."
        ),
        "inputs": _("Inputs"),
        "limit": _("Limit"),
        "machine": _("Machine"),
        "margins": _("Margins"),
        "next-step": _("Next step"),
        "no-axes": _("This project has no axes yet."),
        "no-drive": _("No drive has been chosen yet."),
        "not-checked": _("Not checked"),
        "not-checked-anywhere": _("Not checked on any axis"),
        "notes": _("Notes"),
        "open-points": _("Open points"),
        "order-code": _("Order code"),
        "overview": _("Overview"),
        "overview-next-step": _(
            "Read each axis's first page. It says what is still open, all that was not checked, "
            "and what to do next."
        ),
        "page": _("Page {page}"),
        "picture": _("Schematic of the drive"),
        "quantity": _("Quantity"),
        "required": _("Required"),
        "requirement": _("Requirement"),
        "requirements": _("Requirements"),
        "result": _("Result"),
        "segments": _("Segments at the gear unit's output"),
        "sources": _("Sources"),
        "this-drive": _("This drive"),
        "used": _("Share of the limit used"),
        "used-short": _("Used"),
        "winding": _("Motor's nominal speed"),
        "working": _("Working"),
    }
