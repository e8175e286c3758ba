import pytest

from benchmarks.mutants import MUTANTS


@pytest.mark.parametrize("mutant", MUTANTS, ids=lambda m: f"{m.calculus}: {m.fault}")
def test_each_planted_fault_is_caught(mutant, tmp_path):
    report = mutant.hunt(mutant.plant(tmp_path), seed=2, tries=3000)
    assert report.counterexample is not None and len(report.counterexample) <= 80
    assert "Error" not in report.reason  # a fault in the semantics, not a slip in the planting
