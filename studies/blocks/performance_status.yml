# ECOG performance status by visit, its worst and best change, and its listing.
analyses:
  ecog_by_visit:
    method: summary
    title: ECOG performance status and its change, by visit
    population: safety
    dataset: adqs
    where: paramcd = 'ECOG101' and anl01fl = 'Y'
    visit: avisit
    denominator: observed
    variables:
      status: {label: Status, sql: ceil(aval), levels: [0, 1, 2, 3, 4]}
      change:
        label: Change
        where: chg is not null
        sql: "['Improved', 'No change', 'Deteriorated'][sign(chg) + 2]"
        levels: [Improved, No change, Deteriorated]
  ecog_change:
    method: summary
    title: Worst and best change in ECOG performance status
    population: safety
    dataset: adqs
    where: paramcd = 'ECOG101' and anl02fl = 'Y' and chg is not null
    denominator: observed
    variables:
      worst:
        label: Worst change
        sql: "['Improved', 'No change', 'Deteriorated'][sign(chg) + 2]"
        levels: [Improved, No change, Deteriorated]
        per_subject: highest
      best:
        label: Best change
        sql: "['Improved', 'No change', 'Deteriorated'][sign(chg) + 2]"
        levels: [Improved, No change, Deteriorated]
        per_subject: lowest
  ecog_listing:
    method: listing
    title: ECOG performance status
    population: safety
    dataset: adqs
    where: paramcd = 'ECOG101' and dtype is null
    columns: {Visit: visit, Day: ady, Status: aval, Change: chg}
    order_by: [adt]
