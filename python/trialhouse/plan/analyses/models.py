"""Analyses that fit a model or a test. All select records of one shape: `results.model_records`."""

from datetime import date
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, PositiveFloat, StringConstraints, model_validator

from trialhouse.plan.analyses.base import Analysis
from trialhouse.plan.schema.base import Code, Name, Section, Sql
from trialhouse.plan.schema.inference import Probability, Rising
from trialhouse.sql import identifier, literal

Term = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]*(\*[a-z][a-z0-9_]*)*$")]
"""A column, or an interaction such as `sex*age`."""

DAY_ZERO = date(1970, 1, 1)
"""The times of a stopping rule are days from this one."""

_COLUMNS = {
    "paramcd": "varchar", "param": "varchar", "avisit": "varchar", "avisitn": "double",
    "time": "double", "outcome": "double", "has_record": "boolean", "required": "boolean",
    "terms": "varchar", "outcome_time": "double",
}  # fmt: skip


class Selection(Section):
    """Stepwise selection of covariates by likelihood ratio, in place of a comparison of arms."""

    candidates: list[Name] = Field(default_factory=list)
    """The columns to choose among. The analysis's `covariates` always stay."""
    one_of: list[Name] = Field(default_factory=list)
    """Further columns, of which at most one enters, such as measures of exposure."""
    enter: Probability = 0.01
    """The p-value below which a column passes the screen and enters."""
    stay: Probability = 0.001
    """The p-value below which it stays."""


class Inferential(Analysis):
    """The settings that models and tests share."""

    records_kind: ClassVar[str] = "model"

    control: str | None = None
    """The arm with which the others are compared, in place of the plan's."""
    compare: bool = True
    """Whether to compare arms at all."""
    required_if: Sql | None = None
    """For an analysis that the SAP asks for only in some cases: an aggregate condition on `adsl`.
    The analysis is run either way, and a `required` row says whether the condition holds.
    Until it does, no hypothesis is tested on the analysis."""
    required_below: Probability | None = None
    """Likewise, for one asked for only if its subjects are under this share of the randomized."""

    def columns(self) -> list[str]:
        """The columns that its strata and covariates use."""
        terms = [*getattr(self, "strata", []), *getattr(self, "covariates", [])]
        if selection := getattr(self, "selection", None):
            terms += [*selection.one_of, *selection.candidates]
        return list(dict.fromkeys(name for term in terms for name in term.split("*")))

    def typed(self, studyid: str, **given: str | None) -> dict[str, str]:
        """The SQL of every column of `model_records`, null where it is not `given`."""
        pairs = ", ".join(f"{literal(name)}, {identifier(name)}" for name in self.columns())
        given = {"has_record": "true", "terms": f"json_object({pairs})", **given}
        if self.required_if:
            given["required"] = (
                f"select {self.required_if} from adam.adsl where studyid = {literal(studyid)}"
            )
        return {name: f"({given.get(name) or 'null'})::{kind}" for name, kind in _COLUMNS.items()}


class Stratified(Inferential):
    """The settings of comparisons within strata."""

    strata: list[Name] = Field(default_factory=list)
    """The columns to stratify by."""
    min_stratum_share: float = Field(0, ge=0, le=0.5)
    """Drops a stratification factor if one of its levels has a smaller share of the subjects."""
    subgroup_strata: bool = True
    """Whether comparisons within subgroups are stratified too."""


class Timed(Stratified):
    """The settings of analyses of a time to event."""

    dataset: Name = "adtte"
    """The dataset, with one record for each subject and parameter."""
    endpoint: Code | None = None
    """The PARAMCD to analyse. Without it, the analysis is repeated for each that `where` leaves."""
    time: Sql = Sql("aval")
    """The time in days."""
    event: Sql = Sql("cnsr = 0")
    """Whether the record is an event."""
    unit: Literal["days", "weeks", "months"] = "months"
    """The unit of its results, and of the times in its settings."""
    landmarks: Rising = Field(default_factory=list)
    """The times at which to give rates."""

    def status(self) -> str:
        return f"({self.event})::boolean"

    def records_sql(self, studyid: str, name: str) -> str:
        labels = {"paramcd": "paramcd", "param": "param"} if self.dataset.endswith("tte") else {}
        columns = self.typed(studyid, **labels, time=self.time, outcome=self.status())
        where = f"paramcd = {literal(self.endpoint)}" if self.endpoint else "true"
        return self.select(studyid, name, columns, where)


class Survival(Timed):
    """Kaplan-Meier estimates for each arm; log-rank test and Cox model against the control."""

    method: Literal["survival"]

    sides: Literal[1, 2] = 2
    """Whether the log-rank p-value is one-sided, for a lower hazard in the arm, or two-sided."""
    ties: Literal["breslow", "efron"] = "breslow"
    """How the Cox model handles tied times."""
    limits: Literal["wald", "profile"] = "wald"
    """The kind of confidence limits for a hazard ratio."""
    adjusted_limits: bool = False
    """Whether to add limits at the nominal level of the hypothesis that tests this analysis."""
    covariates: list[Term] = Field(default_factory=list)
    """Further terms of the Cox model. A numeric column is continuous."""
    selection: Selection | None = None
    """Selects covariates stepwise, in place of comparing arms."""
    follow_up: bool = False
    """Whether to add the quartiles and curve of follow-up, by reverse Kaplan-Meier."""
    restricted_mean: PositiveFloat | None = None
    """The time up to which to give the restricted mean."""
    checks: list[Literal["proportional_hazards", "gail_simon"]] = Field(default_factory=list)
    """Tests that the hazard ratio is constant in time, and of one direction in all strata."""
    piecewise: Rising = Field(default_factory=list)
    """The times at which a piecewise Cox model lets the hazard ratio change."""
    subgroup_model: Literal["subset", "interaction"] = "subset"
    """Whether a subgroup's hazard ratio comes from its own subjects or an interaction model."""


class CumulativeIncidence(Timed):
    """The incidence of an event that others compete with, and Gray's test against the control."""

    method: Literal["cumulative_incidence"]

    competing: Sql
    """Whether a record that is not an event is a competing event, rather than censored."""

    def status(self) -> str:
        return f"case when ({self.event}) then 1 when ({self.competing}) then 2 else 0 end"


class Dichotomous(Inferential):
    """The settings of analyses of an outcome that a subject has or has not."""

    can_pool: ClassVar[bool] = False

    response: Sql
    """The condition that one of a subject's records must meet."""
    missing: Literal["non_responder", "exclude"] = "non_responder"
    """What becomes of a subject for whom no record tells."""
    needs: Annotated[str, StringConstraints(pattern=r"^[a-z]{2}$")] | None = None
    """An SDTM domain. If the study has no records in it, there is no result, not a rate of 0."""

    def sequence(self) -> str | None:
        """SQL on `adsl` for the number that puts subjects in order."""
        return None

    def response_time(self) -> str:
        """SQL on a record for when it met `response`, on the scale of `sequence`."""
        return "null"

    def records_sql(self, studyid: str, name: str) -> str:
        of_record = {"responded": f"({self.response})::boolean", "met_at": self.response_time()}
        records = self.select(studyid, name, of_record)
        outcome = "responded" if self.missing == "exclude" else "coalesce(responded, false)"
        known = "records is not null"
        if self.needs:
            known += (
                f" and {literal(studyid)} in (select studyid from sdtm.{identifier(self.needs)})"
            )
        times = {"time": self.sequence(), "outcome_time": "first_met_at"}
        columns = self.typed(studyid, **times, outcome=outcome, has_record=known)
        named = "".join(f",\n    {sql} as {identifier(column)}" for column, sql in columns.items())
        return (
            f"select\n    studyid,\n    {literal(name)} as analysis,\n    usubjid{named}\n"
            "from adam.adsl\nleft join (\n"
            "select usubjid, bool_or(responded) as responded, count(*) as records,\n"
            "    min(met_at) filter (where responded) as first_met_at\n"
            f"from ({records})\ngroup by usubjid\n"
            f") using (usubjid)\nwhere studyid = {literal(studyid)}"
        )


class Binary(Dichotomous, Stratified):
    """Rates with their limits; CMH test and odds ratio against the control."""

    method: Literal["binary"]

    limits: Literal["clopper_pearson", "wilson", "wald"] = "clopper_pearson"
    """The limits of each rate. `wald` is the normal approximation, kept between 0 and 1."""
    sides: Literal[1, 2] = 2
    """Whether the CMH p-value is one-sided, for a higher rate in the arm, or two-sided."""
    difference: Literal[
        "miettinen_nurminen", "mee", "newcombe", "wald", "mantel_haenszel", "inverse_variance",
        "summary_score", "chan_zhang", "santner_snell", "agresti_min",
    ] | None = None  # fmt: skip
    """Adds the difference of the rates, with limits by this method."""
    exact_below: int = Field(5, ge=0)
    """Adds Fisher's test wherever a cell of the two-by-two table has fewer subjects."""

    @model_validator(mode="after")
    def _check_exact_strata(self) -> Self:
        if self.strata and self.difference in ("chan_zhang", "santner_snell", "agresti_min"):
            raise ValueError(f"the exact difference {self.difference} takes no strata")
        return self


class Logistic(Dichotomous, Stratified):
    """One logistic regression of all arms, conditional on any strata."""

    method: Literal["logistic"]

    covariates: list[Term] = Field(default_factory=list)
    """Further terms, from `adsl`. A numeric column is continuous."""
    selection: Selection | None = None
    """Selects covariates stepwise, in place of comparing arms."""

    @model_validator(mode="after")
    def _check_selection_strata(self) -> Self:
        if self.strata and self.selection:
            raise ValueError("a logistic selection takes no strata; list them as covariates")
        return self


class Bayesian(Dichotomous):
    """Rates of a harm, the posterior probability that an arm has less of it, and the decision."""

    method: Literal["bayesian"]
    design_kinds: ClassVar[tuple[str, ...]] = ("bayesian",)

    design: Name
    """The design that has its priors, margin and threshold."""
    lower_limit_above: float | None = None
    """An improved arm's exact lower limit of control minus arm must exceed this."""
    stopped_by: Name | None = None
    """A stopping rule. An arm that it stops is not declared improved."""
    must_pass: bool = False
    """Whether an arm must have passed that rule, so that an undecided one is not improved."""


class StoppingRule(Dichotomous):
    """A futility, toxicity or dose-confirmation rule, applied to each arm."""

    method: Literal["stopping_rule"]
    design_kinds: ClassVar[tuple[str, ...]] = ("futility", "toxicity", "dose_confirmation")

    design: Name
    """The design that states the rule."""
    order: Sql = Sql("coalesce(trtsdt, randdt)")
    """The date in `adsl` that says who the first subjects are. Ties go by subject id."""
    onset: Sql | None = None
    """The date of a record that meets `response`. With it, a toxicity rule is applied on each day
    to the subjects dosed and the events seen by then, and the first day that meets it stands."""
    follows: dict[str, str] = Field(default_factory=dict)
    """For an arm that the rule does not judge, the arm whose outcome it shares."""
    total: bool = False
    """Whether to apply it to all arms together too, as `TOTAL`."""

    def sequence(self) -> str:
        return _day_number(self.order)

    def response_time(self) -> str:
        return _day_number(self.onset or "null")


def _day_number(day: str) -> str:
    return f"({day})::date - date '{DAY_ZERO}'"


class Mmrm(Inferential):
    """A mixed model for repeated measures on arm, visit, arm by visit and covariates."""

    method: Literal["mmrm"]

    dataset: Name = "adqs"
    """The dataset. The analysis is repeated for each PARAMCD that `where` leaves."""
    response: Sql = Sql("chg")
    """The outcome. `where` must leave one record for each subject and visit."""
    visit: Sql = Sql("avisit")
    """The visit."""
    visit_order: Sql = Sql("avisitn")
    """A number that sorts the visits."""
    min_subjects: int = 0
    """Leaves out a visit unless every arm has this many subjects at it."""
    covariates: list[Term] = Field(["base"])
    """Further terms. A numeric column is continuous, and `avisit` is the visit."""
    covariance: list[Literal["unstructured", "toeplitz", "ar1", "compound_symmetry"]] = Field(
        ["unstructured", "toeplitz", "ar1", "compound_symmetry"], min_length=1
    )
    """The structures to try in turn."""
    df: Literal["satterthwaite", "kenward_roger", "kenward_roger_linear"] = "satterthwaite"
    """The method for degrees of freedom."""
    total: bool = False
    """Whether to count the subjects of all arms together too, as `TOTAL`."""

    def records_sql(self, studyid: str, name: str) -> str:
        labels = {"paramcd": "paramcd", "param": "param"}
        visits = {"avisit": self.visit, "avisitn": self.visit_order}
        columns = self.typed(studyid, **labels, **visits, outcome=self.response)
        return self.select(studyid, name, columns, f"({self.response}) is not null")
