from tests.benchmarks import verdicts, waits


def test_a_missing_release_is_said_and_the_rest_is_still_measured(monkeypatch):
    export = waits.export_release
    monkeypatch.setattr(waits, "export_release", lambda folder: export(folder, commit="0" * 40))
    monkeypatch.setattr(waits, "rows_in", lambda folders: [("Measured in", "", str(len(folders)))])
    (_, _, missing), measured = waits.rows()
    assert f"does not have commit {waits.RELEASE}" in missing
    assert measured == ("Measured in", "", "1")


def test_the_four_verdicts_are_compared_by_their_total(monkeypatch):
    taken = {"now": iter([1, 2, 3, 4]), "before": iter([10, 10, 20, 40]), waits.ROOT: iter([5] * 4)}
    monkeypatch.setattr(verdicts, "seconds_to_run", lambda folder, *_: next(taken[folder]))
    *_, together, _ = verdicts.rows_in(["now", "before"])
    assert together[2] == "10.0 s, against 80.0 s in release 1.1: 8.0 times as fast"


def test_times_are_compared_by_their_medians_after_a_warm_up():
    now, before = [9, 1, 2, 3], [9, 6, 8, 7]
    measures = [lambda turn: (now[turn], 1.0), lambda turn: (before[turn], 1.0)]
    assert waits.compared("", measures, 3, "s") == "2.0 s, against 7.0 s in release 1.1: 3.50 times as fast"
    assert waits.compared("", measures[:1], 3, "s") == "2.0 s; release 1.1 was not measured"
