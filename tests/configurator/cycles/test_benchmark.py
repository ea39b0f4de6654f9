from configurator.cycles.benchmark import measure_traces


def test_the_benchmark_reads_the_same_trace_in_both_formats():
    text, workbook = measure_traces([("csv", 8000), ("xlsx", 8000)])
    # Two moves of four segments each, and the peak torque's own sample within one of them.
    assert text.segments == workbook.segments == 10
    assert min(text.seconds, text.baseline_seconds, workbook.baseline_seconds) > 0
    assert (workbook.file_format, workbook.samples) == ("xlsx", 8000)
