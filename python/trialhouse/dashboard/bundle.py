"""Writes the ZIP file that Superset imports: a database, datasets, charts and a dashboard."""

import json
import uuid
import zipfile
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import duckdb
import yaml

from trialhouse.dashboard.layout import Config, charts_of, filters, position
from trialhouse.errors import DataError, UsageError
from trialhouse.warehouse.rows import fetch
from trialhouse.warehouse.snapshots import SETTINGS, Snapshot

_VERSION = "1.0.0"  # of Superset's import format
_MOST_ROWS = 100_000  # Superset's own limit. Its default for a chart would cut long curves short.
_LONGEST_NAME = 250
_NAMES = {"studyid": "Study", "usubjid": "Subject", "paramcd": "Parameter", "p_value": "p-value"}
_COMMENTS = """select column_name, comment from duckdb_columns()
    where database_name = current_database() and schema_name = 'bi' and table_name = ?"""


def definition(name: str) -> Config:
    """The contents of `datasets.yml` or `dashboard.yml`."""
    return yaml.safe_load(Path(__file__).with_name(f"{name}.yml").read_bytes())


def write_dashboard(snapshot: Snapshot, path: str, out: Path) -> None:
    """Writes the import file to `out`. `path` is where Superset will find the database."""
    snapshot.check_outside(out)
    database = _database(path)
    with snapshot.connect() as connection:
        try:
            datasets = {
                name: _dataset(connection, name, settings, database)
                for name, settings in definition("datasets").items()
            }
        except (duckdb.CatalogException, duckdb.BinderException) as error:
            raise DataError(
                f"{snapshot.database} lacks what the dashboard reads, so build it again"
                f" with this version of Trialhouse. {str(error).splitlines()[0]}"
            ) from None
    board = definition("dashboard")
    charts = {
        title: _chart(title, chart, board["kinds"][chart["kind"]], datasets[chart["dataset"]])
        for title, chart in charts_of(board).items()
    }
    files = {
        "metadata": {"version": _VERSION, "type": "Dashboard"},
        "databases/warehouse": database,
        **{f"datasets/{name}": dataset for name, dataset in datasets.items()},
        **{f"charts/{chart['uuid']}": chart for chart in charts.values()},
        "dashboards/trialhouse": _dashboard(board, charts, datasets, database),
    }
    out.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(out, "w") as bundle:
        for name, config in files.items():
            text = yaml.safe_dump(config, sort_keys=False)
            bundle.writestr(zipfile.ZipInfo(f"trialhouse/{name}.yaml"), text, zipfile.ZIP_DEFLATED)


def _identified(config: Config, identity: Any = None) -> Config:
    """Adds a UUID that follows from `identity`, or else from the whole of `config`. Superset keeps
    a chart or dataset whose UUID it knows, so one that has changed must have another."""
    own = uuid.uuid5(uuid.NAMESPACE_URL, json.dumps(identity or config))
    return config | {"uuid": str(own), "version": _VERSION}


def _database(path: str) -> Config:
    if "?" in path:
        raise UsageError(f"Superset cannot open a path that has a question mark: {path}")
    options = {"access_mode": "READ_ONLY", **SETTINGS, "enable_external_access": False}
    config = {
        "database_name": f"Trialhouse: {path}"[-_LONGEST_NAME:],
        "sqlalchemy_uri": f"duckdb:///{path}?{urlencode(options)}",
        "expose_in_sqllab": True,
        "allow_dml": False,
        "allow_csv_upload": False,
        "extra": {},
    }
    return _identified(config, path)


def _dataset(
    connection: duckdb.DuckDBPyConnection, name: str, settings: Config, database: Config
) -> Config:
    sql = settings.get("sql")
    comments = dict(fetch(connection, _COMMENTS, [name]).values)
    columns = [
        {
            "column_name": column,
            "verbose_name": _NAMES.get(column, column.replace("_", " ").capitalize()),
            "type": kind,
            "is_dttm": kind in ("DATE", "TIMESTAMP"),
            "description": comments.get(column),
            "groupby": True,
            "filterable": True,
        }
        for column, kind, *_ in fetch(connection, f"describe {sql or f'bi.{name}'}").values
    ]
    metrics = [
        {
            "metric_name": key,
            "verbose_name": metric["label"],
            "expression": metric["sql"],
            "d3format": metric["format"],
        }
        for key, metric in settings.get("metrics", {}).items()
    ]
    source = {"table_name": name, "schema": "bi", "sql": sql, "database_uuid": database["uuid"]}
    return _identified(source | {"columns": columns, "metrics": metrics})


def _chart(title: str, chart: Config, usual: Config, dataset: Config) -> Config:
    conditions = [chart["where"]] if "where" in chart else []
    params = {
        "viz_type": chart["kind"],
        "row_limit": _MOST_ROWS,
        "adhoc_filters": [
            {"expressionType": "SQL", "clause": "WHERE", "sqlExpression": sql} for sql in conditions
        ],
    }
    config = {"slice_name": title, "viz_type": chart["kind"], "dataset_uuid": dataset["uuid"]}
    return _identified(config | {"params": params | usual | chart["settings"]})


def _dashboard(
    board: Config, charts: dict[str, Config], datasets: dict[str, Config], database: Config
) -> Config:
    config = {
        "dashboard_title": "Trialhouse",
        "description": database["database_name"],
        "position": position(board, {title: chart["uuid"] for title, chart in charts.items()}),
        "metadata": {
            "native_filter_configuration": filters(
                board, {name: dataset["uuid"] for name, dataset in datasets.items()}
            ),
            # A click on a chart would filter only those of the others that have its column.
            "cross_filters_enabled": False,
            "color_scheme": "supersetColors",
        },
    }
    return _identified(config, ["dashboard", database["uuid"]])
