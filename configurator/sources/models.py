from django.db import models


class Upload(models.Model):
    """A file that waits for the user's choices. Instances share nothing but the database."""

    key = models.CharField(primary_key=True, max_length=40)
    filename = models.CharField(max_length=100, blank=True, help_text="Empty for pasted text.")
    content = models.BinaryField(help_text="Compressed with zlib.")
    created = models.DateTimeField(auto_now_add=True, db_index=True)
    client = models.CharField(max_length=16, null=True, db_index=True)  # noqa: DJ001
    """Whose budget it counts against. Uploads of the first release have none."""

    def __str__(self) -> str:
        return f"Upload of {self.created:%Y-%m-%d %H:%M}"
