"""Which check governs: by status first, then by utilisation, and of equals the first."""

import math

import pytest

from configurator.sizing.arrays import SLACK
from configurator.sizing.checks import FAIL, PASS, REVIEW, ROW_CHECKS, Comparison, judge


@pytest.mark.parametrize(
    ("first", "second", "verdict"),
    [
        (Comparison(5, 0, review_only=True), Comparison(101, 100), (FAIL, 1, 1.01)),
        (Comparison(1, 1), Comparison(3, 2, review_only=True), (REVIEW, 1, 1.5)),
        (Comparison(1, 2), Comparison(9, 1, made=False), (PASS, 0, 0.5)),
        (Comparison(2, 1), Comparison(4, 2), (FAIL, 0, 2)),
        (Comparison(-0.0, 1), Comparison(-0.0, 1, review_only=True), (PASS, 0, 0)),
        (Comparison(0, 1), Comparison(SLACK, 1), (PASS, 1, SLACK)),
        (Comparison(0, 1), Comparison(math.nextafter(SLACK, 2), 1), (FAIL, 1, SLACK)),
        (Comparison(9, 1), Comparison(0, 0), (FAIL, 1, math.inf)),
        (Comparison(9, 1), Comparison(1, math.nan), (FAIL, 1, math.inf)),
        (Comparison(0, 1), Comparison(math.nan, 1), (FAIL, 1, math.nan)),
    ],
)
def test_the_governing_check(first, second, verdict):
    kinds = ROW_CHECKS[:2]
    found = judge(kinds, {kinds[0].id: first, kinds[1].id: second}, 1).verdicts
    figures = found.status[0], found.governing[0], found.utilization[0]
    assert figures == pytest.approx(verdict, nan_ok=True)
