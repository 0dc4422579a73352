"""The facts of dbt's graph that reuse needs, and which nodes must run for others to."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from trialhouse.reuse.record import Record

_STAGES_OTHER_DOMAINS = "sdtm.dm"
_DERIVATIONS = {"adam", "checks", "intermediate"}


@dataclass(frozen=True)
class Place:
    """A node's place in dbt's graph."""

    table: str | None
    """The `schema.table` that it makes. A test has none, and an ephemeral model a made-up one."""
    parents: list[str]
    sources: list[str]
    is_published: bool
    is_python: bool
    is_derivation: bool

    @property
    def is_ephemeral(self) -> bool:
        return str(self.table).startswith("ephemeral.")


def places_in(manifest: Any) -> dict[str, Place]:
    """Each model, seed and test of a dbt manifest, by its unique id."""
    places = {}
    for name, node in manifest.nodes.items():
        if node.resource_type in ("model", "seed", "test") and node.config.enabled:
            schema = "ephemeral" if node.is_ephemeral_model else node.schema
            sources = [manifest.sources[p] for p in node.depends_on_nodes if p in manifest.sources]
            places[name] = Place(
                None if node.resource_type == "test" else f"{schema}.{node.alias}",
                [parent for parent in node.depends_on_nodes if parent in manifest.nodes],
                [f"{source.schema}.{source.identifier}" for source in sources],
                is_published=schema != "ephemeral" and node.database != "scratch",
                is_python=getattr(node, "language", None) == "python",
                is_derivation=not _DERIVATIONS.isdisjoint(node.fqn[1:3]),
            )
    return places


def tables_of(place: Place, other_domains: Collection[str]) -> list[str]:
    """The tables that a node writes. DM's hook also stages the domains that have no model."""
    others = other_domains if place.table == _STAGES_OTHER_DOMAINS else ()
    return [place.table, *others] if place.table else []


@dataclass(frozen=True)
class Work:
    """What a build must do, given an earlier one."""

    nodes: set[str]
    kept_tables: set[str]
    """The saved tables of `scratch` that those nodes read."""
    reads_deliveries: bool


def work_for(stale: set[str], record: Record, places: Mapping[str, Place]) -> Work:
    """The `stale` nodes, and those that make what they read and the earlier snapshot lacks."""
    makers = {place.table: name for name, place in places.items() if place.table}
    supplied = {f"adam.{name}" for each in record.loaded.supplied.values() for name in each}
    waiting, nodes, kept, reads_deliveries = list(stale), set(stale), set(), False
    while waiting:
        place, node = places[name := waiting.pop()], record.nodes[name]
        named = [*place.sources, *node.reads]
        reads_deliveries |= place.table in supplied or any(
            each.startswith("delivery.") and each not in record.kept for each in named
        )
        for maker in {*place.parents, *(makers[each] for each in named if each in makers)}:
            table = str(places[maker].table)
            # A derivation reads a supplied dataset as it was derived, which is not published.
            is_as_derived = table in supplied and (
                table.replace("adam.", "derived.") in node.reads
                or (place.is_derivation and table != "adam.adsl")
            )
            if table in record.kept:
                kept.add(table)
            elif maker not in nodes and (is_as_derived or not places[maker].is_published):
                nodes.add(maker)
                waiting.append(maker)
    return Work(nodes, kept - {places[name].table for name in nodes}, reads_deliveries)
