"""Which analyses of a plan are primary."""

from trialhouse.wording.study import DescribedStudy


def stated_primary_analyses(study: DescribedStudy) -> list[str]:
    """Those that the plan calls primary, or else those of the hypotheses that start with alpha."""
    hypotheses = study.plan["hypotheses"]
    holders = [(each["alpha"], each["analysis"]) for each in hypotheses.values()]
    holders += [
        (family["alpha"], hypotheses[name]["analysis"])
        for family in study.plan.get("families", {}).values()
        for name in family["hypotheses"]
    ]
    tested = [name for alpha, name in sorted(holders, key=lambda each: -each[0]) if alpha]
    return list(dict.fromkeys(study.plan["report"]["primary"] or tested))


def primary_analyses(study: DescribedStudy) -> list[str]:
    """The stated primary analyses. If the plan states none, its most prominent model."""
    ranks = {
        name: each.headline for name, each in study.declared.items() if each.layout == "statistics"
    }
    models = sorted(ranks, key=lambda name: -ranks[name])
    candidates = [
        stated_primary_analyses(study),
        [name for name in models[:1] if ranks[name]],
        [name for name in ("pfs", "os", "orr") if name in models][:1],
        models[:1],
    ]
    return next(filter(None, candidates), [])
