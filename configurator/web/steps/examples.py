"""Applications that open with one click."""

from django.utils.translation import gettext as _

from configurator.hosting.languages import writing_for
from configurator.inputs import examples
from configurator.inputs.application import Application
from configurator.inputs.document import SizingDocument
from configurator.web.drafts import Draft, from_sizing
from tabular.reader import STORAGE


class Example(examples.Example):
    def draft(self) -> Draft:
        sizing = SizingDocument(application=Application.model_validate(self.application))
        with writing_for(STORAGE):
            source = _("From the example “{title}”.").format(title=self.title)
        return from_sizing(sizing).with_extras(source=source)


EXAMPLES = {name: Example(*example) for name, example in examples.EXAMPLES.items()}
