from django.core.validators import MaxLengthValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

ONLY_ROW = 1
# Short enough for a PDF's page margin and for the end of a mail.
_SHORT = [MaxLengthValidator(300)]
_LONG = [MaxLengthValidator(50_000)]


class Identity(models.Model):
    """The table's only row. A German text that is empty gives way to the English one."""

    company = models.CharField(_("company"), max_length=120, blank=True)
    email = models.EmailField(
        _("email"), blank=True, help_text=_("Customers see it, and can reply to offers there.")
    )
    phone = models.CharField(_("phone"), max_length=40, blank=True)
    contact = models.TextField(
        _("contact"),
        blank=True,
        validators=_SHORT,
        help_text=_("Such as the postal address and office hours."),
    )
    footer = models.TextField(
        _("footer"),
        blank=True,
        validators=_SHORT,
        help_text=_("It stands at the foot of pages, PDFs and mails."),
    )
    imprint = models.TextField(_("imprint"), blank=True, validators=_LONG)
    privacy = models.TextField(
        _("privacy text"), blank=True, validators=_LONG, help_text=_("The quote form links to it.")
    )
    contact_de = models.TextField(_("contact in German"), blank=True, validators=_SHORT)
    footer_de = models.TextField(_("footer in German"), blank=True, validators=_SHORT)
    imprint_de = models.TextField(_("imprint in German"), blank=True, validators=_LONG)
    privacy_de = models.TextField(_("privacy text in German"), blank=True, validators=_LONG)
    logo_png = models.BinaryField(default=b"")
    logo_width_px = models.PositiveSmallIntegerField(default=0, editable=False)
    logo_height_px = models.PositiveSmallIntegerField(default=0, editable=False)

    class Meta:
        verbose_name = _("company details")
        verbose_name_plural = _("company details")
        default_permissions = ("change",)
        constraints = (
            models.CheckConstraint(name="one_identity", condition=models.Q(id=ONLY_ROW)),
        )

    def __str__(self) -> str:
        return str(_("Company details"))
