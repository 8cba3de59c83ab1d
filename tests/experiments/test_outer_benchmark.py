from upk_experiments.benchmarks import outer


def test_the_benchmark_prints_a_row_for_each_family_and_size(capsys):
    outer.main(["--largest", "1000", "--family", "random", "--family", "chain of K4s"])
    printed = capsys.readouterr().out
    assert "| random | 1,000 | 0." in printed
    assert "| chain of K4s | 1,000 | 0." in printed
