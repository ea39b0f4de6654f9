from django.db import models


class StoredCycle(models.Model):
    """Segments that drafts share. They are written once and never changed."""

    digest = models.CharField(primary_key=True, max_length=64)
    base = models.ForeignKey("self", models.DO_NOTHING, null=True, related_name="+")
    client = models.CharField(max_length=16, db_index=True)
    content = models.BinaryField(help_text="A patch against the base: JSON, compressed with zlib.")

    def __str__(self) -> str:
        return f"Cycle {self.digest[:8]}"


class StoredDraft(models.Model):
    """One state of the configurator. It is written once and never changed."""

    token = models.CharField(primary_key=True, max_length=40)
    content = models.BinaryField(help_text="JSON, compressed with zlib.")
    created = models.DateTimeField(auto_now_add=True, db_index=True)
    cycle = models.ForeignKey(StoredCycle, models.DO_NOTHING, null=True, related_name="+")
    """What the content's segments are a patch against."""
    client = models.CharField(max_length=16, null=True)  # noqa: DJ001
    """Whose budget it counts against. Drafts of the first release have none."""

    class Meta:
        indexes = (models.Index(fields=["client", "created"], name="draft_by_client"),)

    def __str__(self) -> str:
        return f"Draft of {self.created:%Y-%m-%d %H:%M}"
