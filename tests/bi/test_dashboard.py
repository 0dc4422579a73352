"""The file that Superset imports, put to DuckDB. `make test-superset` tries it in Superset."""

import zipfile

import pytest
import yaml

from cli.standins import run_command, write_standin
from support.dashboards import reported_incidence
from support.scenario import Scenario
from trialhouse.dashboard import write_dashboard
from trialhouse.errors import UsageError
from trialhouse.warehouse.snapshots import Snapshot

PLAN = """
arms: {A: Active}
analyses:
  teae: {method: incidence, title: Events, population: safety, dataset: adae, subgroups: [sex]}
"""
BARE = Scenario("BI-BARE", PLAN)
for name, sex in [("ill", "F"), ("well", "F"), ("also well", "F"), ("also ill", "M")]:
    BARE.subject(name, sex=sex)
for name in ("ill", "also ill"):
    BARE.add("ae", name, aeterm="Rash", aedecod="Rash", aestdtc=2)
STUDIES = [BARE, "pilot"]
PILOT = "CDISCPILOT01"


class Bundle:
    def __init__(self, path):
        with zipfile.ZipFile(path) as file:
            configs = {name: yaml.safe_load(file.read(name)) for name in file.namelist()}
        self.datasets = {c["uuid"]: c for name, c in configs.items() if "/datasets/" in name}
        self.charts = {c["slice_name"]: c for name, c in configs.items() if "/charts/" in name}
        self.dashboard = configs["trialhouse/dashboards/trialhouse.yaml"]

    def query(self, title):
        """A chart's query for one study, as Superset puts it together."""
        dataset = self.datasets[self.charts[title]["dataset_uuid"]]
        params = self.charts[title]["params"]
        metrics = {metric["metric_name"]: metric["expression"] for metric in dataset["metrics"]}
        columns = [params["x_axis"]] if "x_axis" in params else []
        for key in ("all_columns", "groupby", "groupbyRows", "groupbyColumns"):
            columns += [
                c if isinstance(c, str) else c["sqlExpression"] for c in params.get(key, [])
            ]
        named = [params["metric"]] if "metric" in params else params.get("metrics", [])
        where = ["studyid = ?", *(f"({each['sqlExpression']})" for each in params["adhoc_filters"])]
        source = f"({dataset['sql']})" if dataset["sql"] else f"bi.{dataset['table_name']}"
        return (
            f"select {', '.join([*columns, *(metrics[name] for name in named)])}"
            f" from {source} where {' and '.join(where)} {'group by all' * bool(named)}"
        )


@pytest.fixture(scope="module")
def bundle(warehouse, tmp_path_factory):
    out = tmp_path_factory.mktemp("dashboard") / "dashboard.zip"
    write_dashboard(Snapshot(warehouse.path), str(warehouse.path), out)
    return Bundle(out)


def test_each_chart_has_rows_for_the_pilot(warehouse, bundle):
    assert len(bundle.charts) > 15
    assert [
        title for title in bundle.charts if not warehouse.rows(bundle.query(title), PILOT)
    ] == []


def test_the_chart_of_incidence_by_sex_equals_the_ard(warehouse, bundle):
    rows = warehouse.rows(bundle.query("Incidence of adverse events by sex"), BARE.studyid)
    charted = {(arm, sex[0], "Y"): value for sex, arm, value in rows}
    assert charted == reported_incidence(warehouse, BARE.studyid, "teae", "sex")
    assert charted == {("Active", "F", "Y"): 1 / 3, ("Active", "M", "Y"): 1}


def test_each_filter_is_a_column_of_every_chart_that_it_applies_to(bundle):
    """Superset would ignore the filter on any other chart, which would still look filtered."""
    placed = [node for node in bundle.dashboard["position"].values() if "chartId" in str(node)]
    numbers = {node["meta"]["sliceName"]: node["meta"]["chartId"] for node in placed}
    assert numbers.keys() == bundle.charts.keys()
    for own in bundle.dashboard["metadata"]["native_filter_configuration"]:
        assert own["name"] != "Study" or own["scope"]["excluded"] == []
        for title, chart in bundle.charts.items():
            columns = [c["column_name"] for c in bundle.datasets[chart["dataset_uuid"]]["columns"]]
            if numbers[title] not in own["scope"]["excluded"]:
                assert own["targets"][0]["column"]["name"] in columns, (own["name"], title)


def test_each_line_holds_its_height_between_its_own_points_and_ends_with_them(warehouse, bundle):
    points = warehouse.select("bi.curves", PILOT, "arm, time, estimate", curve="kaplan_meier")
    drawn = warehouse.rows(bundle.query("Kaplan-Meier curves"), PILOT)
    assert len(drawn) > len(points) > 0
    for time, arm, height in drawn:
        own = {point["time"]: point["estimate"] for point in points if point["arm"] == arm}
        assert time <= max(own)
        assert height == own[max(earlier for earlier in own if earlier <= time)]


def test_an_accepted_finding_does_not_count(warehouse, bundle):
    query = bundle.query("Open findings")
    answered = """(
        select * replace (case when severity = 'note' then 'accepted' end as status)
        from review.findings)"""
    severities = [row["severity"] for row in warehouse.select("review.findings", PILOT)]
    left = warehouse.value(query.replace("review.findings", answered), PILOT)
    assert left == len(severities) - severities.count("note") < warehouse.value(query, PILOT)


def test_a_path_that_a_uri_cannot_hold_is_refused(warehouse, tmp_path):
    with pytest.raises(UsageError, match="question mark"):
        write_dashboard(Snapshot(warehouse.path), "/why?/w.duckdb", tmp_path / "dashboard.zip")


def test_a_snapshot_without_the_tables_is_refused(tmp_path, capsys):
    write_standin(tmp_path / "old")
    out = tmp_path / "dashboard.zip"
    status, _, err = run_command(capsys, "dashboard", "old", "--warehouse", tmp_path, "--out", out)
    assert (status, "build it again" in err, out.exists()) == (1, True, False)
