import os
import tracemalloc

from configurator.hosting import archive
from configurator.models import StoredDraft
from configurator.sources.models import Upload


def peak_bytes(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def tables(*models):
    return {model._meta.db_table: model for model in models}


def test_uploads_stay_out_of_a_backup(transactional_db, tmp_path):
    archive.write_backup(tmp_path / "without")
    Upload.objects.create(key="trace", content=os.urandom(500_000))
    archive.write_backup(tmp_path / "with")
    assert (tmp_path / "with").stat().st_size < (tmp_path / "without").stat().st_size + 100


def test_large_rows_are_not_all_in_memory_at_once(db, tmp_path, monkeypatch):
    # As the first release wrote its backups.
    monkeypatch.setattr(archive, "_LEFT_OUT", ())
    size_bytes, count, both = 200_000, 100, tables(StoredDraft, Upload)
    Upload.objects.bulk_create(Upload(key=it, content=bytes(size_bytes)) for it in range(count))
    path, header = tmp_path / "backup", {"format": "gearwise-backup", "version": 1}
    writing = peak_bytes(lambda: archive._write_lines(path, header, archive._table_lines(both)))
    Upload.objects.all().delete()
    reading = peak_bytes(lambda: archive._replace_rows(both, archive._read_lines(path)))
    assert Upload.objects.filter(content=bytes(size_bytes)).count() == count
    assert max(writing, reading) < size_bytes * count / 3
