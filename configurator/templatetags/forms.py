"""What keeps a form's entries true to the page that showed them: {% load forms %}."""

from django import template

from tabular.typed import form_mark

register = template.Library()
register.simple_tag(form_mark)
