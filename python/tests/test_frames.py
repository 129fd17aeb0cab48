"""Each of pandas' types means what it does in pandas. An exponential's rate is its failures over its time on test."""

import datetime

import numpy as np
import pandas as pd
import pytest

import lifefit
from lifefit import _frames

HOURS = [5, 12, 30, 44, 80, 100]
FAILED = [True, True, False, True, True, False]


def rate(frame, **options):
    return lifefit.fit(frame, models="exponential", **options).best.parameters.estimate["exponential.rate"]


@pytest.mark.parametrize("time", ["int64", "Int32", "Float64", "float32", "object", "category", "int64[pyarrow]"])
@pytest.mark.parametrize("event", ["bool", "boolean", "int8", "float64"])
def test_numbers_and_flags_of_any_type(time, event):
    frame = pd.DataFrame({"time": pd.Series(HOURS).astype(time), "event": pd.Series(FAILED).astype(event)})
    assert rate(frame) == pytest.approx(4 / 271)


def test_time_spans_are_in_days_or_in_the_unit():
    frame = pd.DataFrame({"time": pd.to_timedelta(HOURS, unit="h"), "event": FAILED})
    assert rate(frame) == pytest.approx(4 * 24 / 271)
    result = lifefit.fit(frame, models="exponential", unit="hours", reliability_at=datetime.timedelta(days=2))
    assert result.answers.estimate.item() == pytest.approx(np.exp(-48 * 4 / 271))
    assert result.best.sf(pd.Timedelta(days=2)) == pytest.approx(np.exp(-48 * 4 / 271))
    forecast = lifefit.predict(result, frame, horizon=pd.Timedelta(days=1))
    assert forecast.expected == pytest.approx(2 * -np.expm1(-24 * 4 / 271))


def test_a_span_is_refused_where_ages_have_no_unit():
    with pytest.raises(ValueError, match="`reliability_at` is a time span"):
        rate(pd.DataFrame({"time": HOURS}), reliability_at=datetime.timedelta(days=2))


def test_a_saved_fit_keeps_the_unit_of_its_time_spans(tmp_path):
    frame = pd.DataFrame({"time": pd.to_timedelta(HOURS, unit="h"), "event": FAILED})
    lifefit.fit(frame, models="exponential", unit="hours", out=tmp_path / "fit")
    expected = 2 * -np.expm1(-24 * 4 / 271)
    assert lifefit.predict(tmp_path / "fit", frame, horizon=24).expected == pytest.approx(expected)
    assert lifefit.load(tmp_path / "fit").best.sf(pd.Timedelta(hours=1)) == pytest.approx(np.exp(-4 / 271))


def test_spans_cannot_be_forecast_by_a_fit_of_plain_numbers():
    result = lifefit.fit(pd.DataFrame({"time": HOURS, "event": FAILED}), models="exponential")
    with pytest.raises(ValueError, match="Give `unit`"):
        lifefit.predict(result, pd.DataFrame({"time": pd.to_timedelta(HOURS, unit="h")}), horizon=1)


@pytest.mark.parametrize("zone", [None, "Europe/Oslo"])
def test_dates_give_ages_and_nat_is_a_unit_still_running(zone):
    start = pd.Series(pd.to_datetime(["2024-03-01"] * 3)).dt.tz_localize(zone)
    end = start + pd.to_timedelta([10, 40, None], unit="D")
    frame = pd.DataFrame({"installed": start, "failed": end})
    as_of = start[0] + pd.Timedelta(days=100)
    assert rate(frame, start="installed", end="failed", as_of=as_of) == pytest.approx(2 / 150)


@pytest.mark.parametrize("missing", [np.nan, None, pd.NA, np.inf])
def test_a_missing_upper_end_is_a_unit_still_running(missing):
    upper = pd.Series([h if failed else missing for h, failed in zip(HOURS, FAILED, strict=True)], dtype=object)
    assert rate(pd.DataFrame({"lower": HOURS, "upper": upper})) == pytest.approx(4 / 271)


def test_a_missing_time_is_named_by_its_label_or_skipped_with_a_warning():
    frame = pd.DataFrame({"time": pd.array([*HOURS, None]), "event": [*FAILED, True]}, index=list("abcdefg"))
    with pytest.raises(ValueError, match="row 'g'") as refusal:
        rate(frame)
    assert "the data frame" in str(refusal.value)
    assert "`skip_bad_rows`" in str(refusal.value)
    assert ".csv" not in str(refusal.value)
    with pytest.warns(lifefit.LifefitWarning, match="Skipped 1 bad row"):
        assert rate(frame, skip_bad_rows=True) == pytest.approx(4 / 271)


def test_a_categorical_has_levels_and_its_first_is_the_reference():
    frame = pd.DataFrame({"time": HOURS, "grade": pd.Categorical([1, 1, 2, 2, 3, 3], categories=[9, 3, 1, 2])})
    estimates = lifefit.fit(frame, models="exponential", covariates="grade").best.parameters.estimate
    assert estimates.to_dict() == pytest.approx(
        {"exponential.rate": 2 / 180, "effect.grade=1": np.log(17 / 180), "effect.grade=2": np.log(74 / 180)}
    )


def test_a_named_index_is_a_column_and_labels_keep_their_text():
    index = pd.Index(['a, "b"', "NA", "ü"] * 2, name="lot")
    result = lifefit.fit(pd.DataFrame({"time": HOURS}, index=index), models="exponential", by="lot")
    assert result.model(group='a, "b"').parameters.estimate.item() == pytest.approx(2 / 49)
    assert set(result.answers.group_lot) == set(index)


def test_a_large_frame_goes_as_parquet_and_gives_the_same(fleet, monkeypatch, spark):
    small = lifefit.fit(fleet, models="weibull", covariates="site")
    monkeypatch.setattr(_frames, "_MOST_CELLS_AS_TEXT", 10)
    large = lifefit.fit(fleet, models="weibull", covariates="site", spark=spark)
    pd.testing.assert_frame_equal(large.best.parameters, small.best.parameters, rtol=1e-6)
    fleet.loc[17, "time"] = -1
    with pytest.raises(ValueError, match=r"row 17\b"):
        lifefit.fit(fleet, models="weibull", spark=spark)


@pytest.mark.parametrize("columns", [["time"], ["time", "event"]])
def test_a_row_of_nothing_but_missing_values_is_not_dropped_unseen(columns):
    frame = pd.DataFrame({"time": [1, None, 3], "event": [1, None, 1]})[columns]
    with pytest.raises(ValueError, match="1 bad row in 3"):
        rate(frame)


def test_columns_that_are_named_by_numbers_are_no_row_of_data():
    frame = pd.DataFrame({1: HOURS, 2: FAILED, 0: 7})
    assert rate(frame, time=1, event=2) == pytest.approx(4 / 271)


def test_a_series_is_a_complete_sample_or_the_ages_of_running_units():
    result = lifefit.fit(pd.Series(HOURS, name="hours"), models="exponential")
    units = lifefit.predict(result, pd.Series([1.5, 9], index=["a", "b"]), horizon=10).units
    assert units.failureProbability.to_dict() == pytest.approx(dict.fromkeys("ab", -np.expm1(-60 / 271)))


@pytest.mark.parametrize("fit_dates", [False, True])
def test_dates_and_spans_share_the_fits_unit(fit_dates):
    start = pd.Timestamp("2024-03-01")
    spans = pd.DataFrame({"age": pd.to_timedelta([24 * h for h in HOURS], unit="h")})
    dates = pd.DataFrame({"began": start, "ended": start + spans.age, "lasted": spans.age})
    by_dates, by_spans = {"start": "began", "end": "ended"}, {"time": "age"}
    result = lifefit.fit(
        dates if fit_dates else spans, models="weibull", unit="hours", **(by_dates if fit_dates else by_spans)
    )
    expected = lifefit.fit(pd.Series(HOURS) * 24, models="weibull").best
    assert result.best.sf(500) == pytest.approx(expected.sf(500))
    chance = pytest.approx(1 - expected.sf(340) / expected.sf(240))
    ten_days = pd.Timedelta(days=10)
    assert lifefit.predict(result, pd.DataFrame({"age": [ten_days]}), 100, time="age").expected == chance
    running = pd.DataFrame({"began": [start], "ended": pd.NaT})
    assert lifefit.predict(result, running, 100, as_of=start + ten_days, **by_dates).expected == chance


def test_a_categorical_index_has_levels_and_a_term_is_no_column():
    frame = pd.DataFrame({"time": HOURS, "hash": np.uint64(2**63)}, pd.CategoricalIndex([1, 1, 2, 2, 3, 3], name="lot"))
    best = lifefit.fit(frame, models="exponential", covariates="lot").best
    assert best.hazard(1, at={"lot": 3}) == pytest.approx(2 / 180)
    with pytest.raises(ValueError, match="'lot=3' is not a covariate"):
        best.hazard(1, at={"lot=3": 1})
