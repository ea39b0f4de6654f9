from random import Random

import pytest

from configurator.benchmark import workload
from configurator.benchmark.measurements import Measurement, interleaved_medians, table


def test_the_table_says_which_goals_are_missed():
    figures = [
        Measurement("Faster", 30, "×", "1 ms against 30 ms", at_least=30),
        Measurement("Faster", 29.5, "×", at_least=30),
        Measurement("Weight", 1234.4, "kB", at_most=150),
        Measurement("Lost", 0, "", at_most=0),
        Measurement("Lost", 1, "", at_most=0),
        Measurement("Rate", 55.55, "requests/s"),
    ]
    assert table(figures).splitlines()[2:] == [
        "| Faster | 30 × | ≥ 30 × | met | 1 ms against 30 ms |",
        "| Faster | 29.5 × | ≥ 30 × | **missed** | – |",
        "| Weight | 1,234 kB | ≤ 150 kB | **missed** | – |",
        "| Lost | 0 | 0 | met | – |",
        "| Lost | 1 | 0 | **missed** | – |",
        "| Rate | 55.5 requests/s | – | – | – |",
    ]


def test_subjects_take_turns_and_the_warm_up_does_not_count():
    order = []

    def subject(name, samples):
        def sample():
            order.append(name)
            return samples.pop(0)

        return sample

    subjects = {"a": subject("a", [99, 1, 2, 3, 50]), "b": subject("b", [99, 7, 7, 8, 9])}
    assert interleaved_medians(subjects, rounds=2, burst=2) == {"a": 2.5, "b": 7.5}
    assert "".join(order) == "abaabbaabb"


@pytest.mark.parametrize("segments", [8, 10, 100])
def test_no_input_comes_twice(segments):
    random = Random(0)
    cycles = [workload.application(random, segments)["segments"] for _ in range(200)]
    assert len(set(map(str, cycles))) == 200
    assert set(map(len, cycles)) == {segments}
