"""Medical history and other therapy."""

from typing import Literal

from pydantic import Field

from trialhouse.plan.schema.base import Section, Sql


class History(Section):
    """How MH is read."""

    diagnosis: Sql = Sql("upper(mhcat) = 'PRIMARY DIAGNOSIS'")
    """The first diagnosis of the disease under study."""
    current_episode: Sql = Sql("upper(mhcat) = 'CURRENT EPISODE'")
    """The onset of its current episode."""
    ongoing: Sql = Sql(
        "upper(coalesce(mhenrtpt, mhenrf)) in ('ONGOING', 'DURING', 'DURING/AFTER', 'AFTER')"
    )
    """A condition that the subject still has at entry."""


class Medications(Section):
    """How CM is read."""

    prior: Literal["started_before", "ended_before"] = "started_before"
    """Whether a prior medication is one that started, or one that ended, before the first dose."""
    concomitant_through: Sql = Sql("otendt")
    """The last day on which a concomitant medication can start. Null leaves it open."""
    refractory: Sql = Sql(
        "upper(bestresp) in ('SD', 'PD') or cmrsdisc ilike '%PROGRESS%'"
        " or (cmpddt > astdt and cmpddt <= aendt + 60)"
    )
    """When the disease is refractory to a prior therapy: a condition on its row of `adcm`."""
    imputed_therapy_start: bool = True
    """Whether `adcm` holds the imputed start of a new therapy. Endpoints use it either way."""
    ingredient_separator: str | None = Field(default=None, min_length=1)
    """What parts the ingredients of a product in CMDECOD, such as `;`. Each then gets a row."""


class HistorySections(Section):
    """The top-level keys of a plan on this topic."""

    history: History = History()
    """How medical history is read."""
    medications: Medications = Medications()
    """Which medications are prior or concomitant, and when a disease is refractory to one."""
