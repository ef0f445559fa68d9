"""A study in chunks gives what the library gives in one call."""

import numpy as np
import pytest

import renewcap
from renewcap.analysis.risk.records import Record, advance, study_of, with_bands
from renewcap.scenario.files import MAX_FILE_BYTES

PAPER = renewcap.preset("paper")


def run(scenario, seconds=0, **settings):
    chunks = [advance(scenario, Record(**settings), seconds)]
    while chunks[-1].done < 1:
        chunks.append(advance(scenario, Record.model_validate_json(chunks[-1].record.model_dump_json()), seconds))
    record = chunks[-1].record
    if record.study == "fan":
        for part, yearly in enumerate(zip(*(chunk.yearly for chunk in chunks), strict=True)):
            record = with_bands(scenario, record, yearly, part)
    return study_of(scenario, record), chunks


@pytest.mark.parametrize(("seconds", "done"), [(0, [0.25, 0.5, 0.75, 1]), (60, [1])])
def test_a_fan_has_the_same_bits_however_it_is_cut(seconds, done):
    study, chunks = run(PAPER, seconds, study="fan", risk_draws="256", risk_seed=7)
    assert study.to_dict() == renewcap.simulate(PAPER, draws=256, seed=7).to_dict()
    assert [chunk.done for chunk in chunks] == done


def test_a_fan_too_large_for_one_request_goes_in_parts():
    long = PAPER.replace({"horizon": 500})
    first = advance(long, Record(study="fan", risk_draws="4096"), 0)
    record, later = first.record, advance(long, first.record, 0)
    for part, yearly in enumerate(zip(first.yearly, later.yearly, strict=True)):
        assert len(yearly[0]) * 4096 / 64 < 0.9 * MAX_FILE_BYTES
        record = with_bands(long, record, yearly, part)
    found, expected = study_of(long, record), renewcap.simulate(long, draws=64)
    for series in "capacity", "price", "bill":
        assert np.array_equal(getattr(found, series), getattr(expected, series))


def test_an_hourly_fan_too_large_for_all_the_parts_is_refused_at_once():
    with pytest.raises(renewcap.RenewcapError, match="4,096 draws over 250 years are too many"):
        advance(renewcap.preset("poland-hourly").replace({"horizon": 250}), Record(study="fan", risk_draws="4096"), 0)


def test_an_assurance_takes_both_its_passes():
    study, chunks = run(PAPER, study="assurance", risk_draws="256", risk_probability=0.8)
    assert study.to_dict() == renewcap.support_for_probability(PAPER, "premium", 0.8, draws=256).to_dict()
    assert (np.diff([chunk.done for chunk in chunks]) > 0).all()


def test_a_finished_or_foreign_record_cannot_go_on():
    _study, (chunk,) = run(PAPER)
    for record in chunk.record, Record(study="map", rows=chunk.record.rows), Record(rows="é"):
        with pytest.raises(renewcap.RenewcapError, match="do not fit the study"):
            advance(PAPER, record, 0)


def test_the_hourly_markets_studies_take_the_same_road():
    poland = renewcap.preset("poland-hourly")
    tornado, _chunks = run(poland, 60, risk_result="price")
    assert tornado.to_dict() == renewcap.tornado(poland, "price").to_dict()
    first = advance(poland, Record(study="fan", risk_draws="256"), 0)
    fan = study_of(poland, with_bands(poland, first.record, first.yearly))
    assert np.array_equal(fan.fans["bill"], renewcap.simulate(poland, draws=fan.count).fans["bill"])
    shock, _chunks = run(poland, study="shock", shock_factor="0.5", shock_year=2)
    assert (shock.factor, shock.year) == (0.5, 2)
    for scenario, study in (poland, "map"), (PAPER, "shock"):
        with pytest.raises(renewcap.RenewcapError, match="do not fit the study"):
            advance(scenario, Record(study=study), 0)
