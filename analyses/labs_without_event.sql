-- Laboratory results that worsened to `grade` (default 3), with no such event within `days` (default 7).
-- There is a row for each subject, test and direction. Terms are matched in lower case and American spelling.
with event_words (tests, words, if_low, if_high) as (
    values
    ('HGB', 'hemoglobin|hematocrit|red blood cell', 'anemia|pancytopenia', 'polycythemia|erythrocytosis'),
    ('PLAT', 'platelet', 'thrombo(cyto)?penia|pancytopenia', null),
    ('NEUT', 'neutrophil|granulocyte', 'neutropeni|granulocytopenia|agranulocytosis|pancytopenia', null),
    ('WBC', 'white blood cell|leu[ck]ocyte', 'leu[ck]openia|neutropeni|pancytopenia', 'leu[ck]ocytosis'),
    ('LYM CD4', 'lymphocyte', 'lympho(cyto)?penia', 'lymphocytosis'),
    ('ALT', 'alanine amino|\balt\b|transaminase|hepatic enzyme|liver function', null, null),
    ('AST', 'aspartate amino|\bast\b|transaminase|hepatic enzyme|liver function', null, null),
    ('ALP', 'alkaline phosphatase|hepatic enzyme|liver function', null, 'cholesta'),
    ('GGT', 'glutamyl|\bggt\b|hepatic enzyme|liver function', null, 'cholesta'),
    ('BILI', 'bilirubin|liver function', null, 'hyperbilirubin|jaundice|cholesta'),
    ('ALT AST ALP GGT BILI', null, null, 'hepatitis|hepatotox|(liver|hepat\w+) (injury|failure|function|cytolysis)'),
    ('ALT AST', null, null, 'hypertransaminas'),
    ('CREAT', 'creatinine', null, '(renal|kidney) (failure|impairment|injury|disease)|hypercreatinin'),
    ('CREATCLR GFR GFRENI', 'clearance|glomerular', '(renal|kidney) (fail|imp|inj|dis)|creatinine increased', null),
    ('GLUC', 'glucose|blood sugar', 'hypoglycemi', 'hyperglycemi|diabetes mellitus|diabetic ketoacidosis'),
    ('SODIUM', 'sodium', 'hyponatremi|antidiuretic', 'hypernatremi'),
    ('K', 'potassium', 'hypokalemi', 'hyperkalemi|tumou?r lysis'),
    ('CA CACR CAION', 'calcium', 'hypocalcemi', 'hypercalcemi'),
    ('MG', 'magnesium', 'hypomagnesemi', 'hypermagnesemi'),
    ('PHOS', 'phosphorus|phosphate', 'hypophosphatemi', 'hyperphosphatemi'),
    ('ALB', 'albumin', 'hypoalbuminemi', null),
    ('URATE', 'uric acid', null, 'hyperuricemi|gout|tumou?r lysis'),
    ('CK', 'creatine (phospho)?kinase|\bcp?k\b', null, 'rhabdomyolysis|myositis'),
    ('LIPASET', 'lipase', null, 'hyperlipasemi|pancreatitis'),
    ('AMYLASE', 'amylase', null, 'hyperamylasemi|pancreatitis'),
    ('CHOL', 'cholesterol', null, 'hypercholesterolemi|(hyper|dys)lipidemi'),
    ('TRIG', 'triglyceride', null, 'hypertriglyceridemi|(hyper|dys)lipidemi'),
    ('INR', 'international normali|\binr\b|prothrombin', null, 'coagulopathy|intravascular coagulation'),
    ('APTT', 'thromboplastin', null, 'coagulopathy|intravascular coagulation'),
    ('FIBRINO', 'fibrinogen', 'hypofibrinogenemi|intravascular coagulation', null)
),

graded as (
    select
        studyid,
        usubjid,
        atestcd,
        param,
        lbseq,
        adt,
        aval,
        unnest(['low', 'high']) as direction,
        unnest([atoxdscl, atoxdsch]) as toxicity,
        try_cast(unnest([atoxgrl, atoxgrh]) as integer) as grade,
        try_cast(unnest([btoxgrl, btoxgrh]) as integer) as baseline_grade
    from adam.adlb
    where anl02fl = 'Y'
),

severe as (
    select *, coalesce(getvariable('days')::integer, 7) as days
    from graded
    where grade >= coalesce(getvariable('grade')::integer, 3) and grade > coalesce(baseline_grade, 0)
),

-- Dates are compared as text, so a partial one stands for every day that it could be. `~` sorts after any day.
events as (
    select
        studyid,
        usubjid,
        aeterm,
        aestdtc,
        replace(lower(concat_ws(' | ', aedecod, aeterm)), 'ae', 'e') as terms,
        regexp_extract(coalesce(aestdtc, ''), '^\d{4}(-\d\d){0,2}') as first_day,
        regexp_extract(coalesce(aeendtc, ''), '^\d{4}(-\d\d){0,2}') || '~' as last_day
    from sdtm.ae
),

-- An event reports a toxicity if it has its name or a diagnosis of it, or names the test and no opposite change.
reporting as (
    select distinct studyid, usubjid, toxicities.toxicity, events.aeterm, events.aestdtc, first_day, last_day
    from (select distinct studyid, usubjid, atestcd, direction, toxicity from severe) as toxicities
    inner join events using (studyid, usubjid)
    left join event_words on list_contains(string_split(event_words.tests, ' '), toxicities.atestcd)
    where
        contains(events.terms, replace(lower(toxicities.toxicity), 'ae', 'e'))
        or regexp_matches(events.terms, if(direction = 'low', event_words.if_low, event_words.if_high))
        or (
            regexp_matches(events.terms, event_words.words)
            and not regexp_matches(
                events.terms, if(direction = 'low', 'increas|elevat|\bhigh|hyper', 'decreas|\blow|hypo')
            )
        )
),

unreported as (
    select *
    from severe
    where not exists (
            select 1 from reporting
            where
                reporting.studyid = severe.studyid and reporting.usubjid = severe.usubjid
                and reporting.toxicity = severe.toxicity
                and reporting.first_day <= (severe.adt + severe.days)::varchar
                and reporting.last_day >= (severe.adt - severe.days)::varchar
        )
),

other_times as (
    select
        studyid,
        usubjid,
        toxicity,
        string_agg(concat_ws(' from ', aeterm, aestdtc), '; ' order by aestdtc, aeterm) as reported_at_other_times
    from reporting
    group by all
)

select
    studyid,
    adsl.siteid,
    usubjid,
    toxicity,
    unreported.param,
    unreported.grade,
    unreported.baseline_grade,
    unreported.aval,
    unreported.adt,
    unreported.lbseq,
    count(*) over (partition by studyid, usubjid, unreported.param, toxicity) as results,
    other_times.reported_at_other_times
from unreported
left join other_times using (studyid, usubjid, toxicity)
left join (select studyid, usubjid, siteid from adam.adsl) as adsl using (studyid, usubjid)
qualify row_number() over (
        partition by studyid, usubjid, unreported.param, toxicity
        order by unreported.grade desc, unreported.adt asc, unreported.lbseq asc
    ) = 1
order by studyid, adsl.siteid, usubjid, toxicity, unreported.param
