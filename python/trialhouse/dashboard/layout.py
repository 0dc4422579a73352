"""Puts the tabs and filters of `dashboard.yml` in the form that Superset keeps."""

from typing import Any

Config = dict[str, Any]


def charts_of(board: Config) -> dict[str, Config]:
    """Every chart by its title, each with the `number` by which the layout and filters know it."""
    rows = [board["heading"], *(row for tab in board["tabs"].values() for row in tab)]
    charts = [entry for row in rows for entry in row["charts"].items()]
    return {title: chart | {"number": n} for n, (title, chart) in enumerate(charts, start=1)}


def position(board: Config, chart_uuids: dict[str, str]) -> Config:
    """The tree of the page: the heading, and under it the tabs."""
    nodes: Config = {"DASHBOARD_VERSION_KEY": "v2"}
    charts = charts_of(board)

    def add(kind: str, parent: Config | None, name: str | None = None, **meta: Any) -> Config:
        name = name or f"{kind}-{len(nodes)}"
        parents = [*parent["parents"], parent["id"]] if parent else []
        nodes[name] = {"type": kind, "id": name, "children": [], "parents": parents, "meta": meta}
        if parent:
            parent["children"].append(name)
        return nodes[name]

    def add_row(parent: Config, row: Config) -> None:
        node = add("ROW", parent, background="BACKGROUND_TRANSPARENT")
        for title, chart in row["charts"].items():
            names = {"chartId": charts[title]["number"], "uuid": chart_uuids[title]}
            add("CHART", node, sliceName=title, width=chart["width"], height=row["height"], **names)

    grid = add("GRID", add("ROOT", None, "ROOT_ID"), "GRID_ID")
    add_row(grid, board["heading"])
    tabs = add("TABS", grid)
    for title, rows in board["tabs"].items():
        tab = add("TAB", tabs, text=title)
        for row in rows:
            add_row(tab, row)
    return nodes


def filters(board: Config, dataset_uuids: dict[str, str]) -> list[Config]:
    """Each filter offers the values of its first dataset, within the study that the first picks."""
    charts = charts_of(board).values()
    return [
        {
            "id": f"NATIVE_FILTER-{place}",
            "type": "NATIVE_FILTER",
            "name": name,
            "filterType": "filter_select",
            "targets": [
                {
                    "datasetUuid": dataset_uuids[own["datasets"][0]],
                    "column": {"name": own["column"]},
                }
            ],
            "controlValues": {
                "multiSelect": not own.get("single"),
                "enableEmptyFilter": bool(own.get("single")),
                "defaultToFirstItem": bool(own.get("single")),
                "creatable": False,
                "sortAscending": True,
            },
            "sortMetric": own.get("order"),
            "requiredFirst": bool(own.get("single")),
            "defaultDataMask": {"extraFormData": {}, "filterState": {}, "ownState": {}},
            "cascadeParentIds": ["NATIVE_FILTER-0"] if place else [],
            "scope": {
                "rootPath": ["ROOT_ID"],
                "excluded": [c["number"] for c in charts if c["dataset"] not in own["datasets"]],
            },
        }
        for place, (name, own) in enumerate(board["filters"].items())
    ]
