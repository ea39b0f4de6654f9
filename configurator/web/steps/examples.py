"""Applications that open with one click."""

from configurator.inputs import examples
from configurator.inputs.application import Application
from configurator.inputs.assumptions import PRESET_STEPS, figures_of
from configurator.inputs.document import SizingDocument
from configurator.readers import writing_for
from configurator.web.drafts import Draft, from_sizing
from tabular.reader import STORAGE
from tabular.translation import gettext as _


class Example(examples.Example):
    def draft(self) -> Draft:
        application = Application.model_validate(self.application)
        # These stay ours when an edited load makes the cycle the visitor's own.
        figures = figures_of(application.resolved())
        assumed = {key: it for key, it in figures.items() if key in PRESET_STEPS and it}
        sizing = SizingDocument(application=application, assumed=assumed)
        with writing_for(STORAGE):
            source = _("From the example “{title}”.").format(title=self.title)
        return from_sizing(sizing).with_extras(source=source)


EXAMPLES = {name: Example(*example) for name, example in examples.EXAMPLES.items()}
