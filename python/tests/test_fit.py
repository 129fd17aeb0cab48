import html
import pickle

import lifelines
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy import stats

import lifefit


@pytest.mark.parametrize(
    ("name", "rival"),
    [
        ("weibull", lifelines.WeibullFitter),
        ("lognormal", lifelines.LogNormalFitter),
        ("log-logistic", lifelines.LogLogisticFitter),
    ],
)
def test_a_fit_is_that_of_lifelines(fleet, name, rival):
    theirs = rival().fit(fleet.time, fleet.event)
    result = lifefit.fit(fleet, models=[name], b_life=[10])
    assert result.best.status == "converged"
    assert result.best.log_likelihood == pytest.approx(theirs.log_likelihood_, abs=1e-5)
    assert result.best.aic == pytest.approx(theirs.AIC_, abs=1e-4)
    assert result.answers.estimate.item() == pytest.approx(theirs.percentile(0.9), rel=1e-3)


def test_effects_and_their_errors_are_those_of_lifelines(fleet):
    theirs = lifelines.WeibullAFTFitter().fit(fleet, "time", "event", formula="site + load")
    best = lifefit.fit(fleet, models="weibull", covariates=["site", "load"], at={"load": 1.5}).best
    for ours, name in [("effect.load", "load"), ("effect.site=inland", "site[T.inland]")]:
        assert best.parameters.estimate[ours] == pytest.approx(theirs.params_["lambda_", name], abs=1e-4)
        assert best.parameters.se[ours] == pytest.approx(theirs.standard_errors_["lambda_", name], rel=1e-3)
    units = pd.DataFrame({"site": ["coast", "hill"], "load": 1.5})
    expected = theirs.predict_survival_function(units, times=[200]).iloc[0].tolist()
    assert [best.sf(200), best.sf(200, at={"site": "hill"})] == pytest.approx(expected, rel=1e-3)


def test_the_functions_are_scipys_for_any_shape_of_argument(fleet):
    best = lifefit.fit(fleet, models="weibull").best
    shape, scale = best.parameters.estimate
    life = stats.weibull_min(shape, scale=scale)
    ages = np.random.default_rng(1).uniform(1, 3000, (3, 5))
    for ours, theirs in [(best.sf, life.sf), (best.cdf, life.cdf), (best.pdf, life.pdf)]:
        np.testing.assert_allclose(ours(ages), theirs(ages), rtol=1e-10)
    np.testing.assert_allclose(best.hazard(ages), life.pdf(ages) / life.sf(ages), rtol=1e-10)
    np.testing.assert_allclose(best.quantile([0, 0.1, 1]), life.ppf([0, 0.1, 1]), rtol=1e-10)
    assert isinstance(best.sf(10), float)
    assert best.sf([]).shape == (0,)
    series = best.cdf(pd.Series([100, None], index=["a", "b"], dtype="Int64"))
    assert series["a"] == pytest.approx(life.cdf(100))
    assert np.isnan(series["b"])
    with pytest.raises(ValueError, match=r"1\.5"):
        best.quantile(1.5)


def test_what_the_data_leave_open_is_nan(fleet):
    fleet.loc[fleet.site == "hill", "event"] = False
    with pytest.warns(lifefit.LifefitWarning, match="No unit has failed with site=hill"):
        best = lifefit.fit(fleet, models="weibull", covariates="site").best
    assert np.isfinite(best.quantile(0.5))
    assert np.isnan(best.quantile(0.5, at={"site": "hill"}))


def test_a_model_and_a_result_are_saved_and_loaded(fleet, tmp_path):
    result = lifefit.fit(fleet, models=["weibull", "gamma"], covariates="site")
    expected = result.model("gamma").sf([100, 300], at={"site": "hill"})
    result.model("gamma").save(tmp_path / "gamma.json")
    result.save(tmp_path / "fit")
    copies = [
        lifefit.FittedModel.load(tmp_path / "gamma.json"),
        lifefit.load(tmp_path / "fit").model("gamma"),
        pickle.loads(pickle.dumps(result.model("gamma"))),
    ]
    del result
    for copy in copies:
        np.testing.assert_array_equal(copy.sf([100, 300], at={"site": "hill"}), expected)
    with pytest.raises(ValueError, match="`overwrite`"):
        lifefit.load(tmp_path / "fit").save(tmp_path / "fit")
    (tmp_path / "new.json").write_text('{"formatVersion": 2}')
    with pytest.raises(ValueError, match="format version 2"):
        lifefit.FittedModel.load(tmp_path / "new.json")


def test_each_group_is_fitted_as_if_alone(fleet):
    result = lifefit.fit(fleet, models="weibull", by="site")
    hill = fleet[fleet.site == "hill"]
    theirs = lifelines.WeibullFitter().fit(hill.time, hill.event)
    assert result.model(group="hill").log_likelihood == pytest.approx(theirs.log_likelihood_, abs=1e-5)
    assert result.model(group={"site": "hill"}).sf(300) == pytest.approx(theirs.predict(300), rel=1e-3)
    assert set(result.answers.group_site) == {"coast", "inland", "hill"}
    with pytest.raises(ValueError, match="Give `group`"):
        _ = result.best


def test_a_forecast_keeps_the_frames_rows_and_is_scipys_sum(fleet):
    fleet.index = [f"pump {i}" for i in fleet.index]
    result = lifefit.fit(fleet, models="weibull")
    forecast = lifefit.predict(result, fleet, horizon=100)
    shape, scale = result.best.parameters.estimate
    running = fleet[~fleet.event]
    chances = 1 - stats.weibull_min.sf(running.time + 100, shape, 0, scale) / stats.weibull_min.sf(
        running.time, shape, 0, scale
    )
    pd.testing.assert_frame_equal(forecast.units[fleet.columns], running)
    np.testing.assert_allclose(forecast.units.failureProbability, chances, rtol=1e-8)
    assert forecast.lower < forecast.expected == pytest.approx(chances.sum()) and forecast.expected < forecast.upper
    assert forecast.periods.expected.sum() == pytest.approx(chances.sum())


def test_a_notebook_shows_the_answer_and_the_report(fleet):
    result = lifefit.fit(fleet, models="weibull", b_life=10)
    shown = result._repr_html_()
    assert f"{result.answers.lower.item():.4g}" in shown
    assert html.escape(result.report) in shown
    assert "The B10 life" in repr(result)
    assert "lifefit-" not in repr(result) + result.report


def test_every_chart_is_drawn_on_the_given_axes(fleet):
    result = lifefit.fit(fleet, models=["weibull", "lognormal"])
    for place, title in enumerate(result.charts):
        figure = Figure()
        ax = figure.subplots()
        assert result.plot(place, ax) is ax
        figure.draw_without_rendering()
        assert ax.get_title() == title
        assert ax.has_data()
    ages, shares = result.best.plot("cdf", Figure().subplots()).lines[0].get_data()
    np.testing.assert_allclose(shares, result.best.cdf(ages))
    assert shares[-1] == pytest.approx(0.99)
    with pytest.raises(ValueError, match="no chart 'pie'"):
        result.plot("pie")
