# The conformance rules, under the standard that each comes from. A rule's `checks` are SQL.
# One without `checks` compares two tables, and is in comparisons.py.
#
# Where a check applies:
#   each     The variables whose names match this pattern. Without it, each dataset.
#   of       Another table of package.py whose rows are the places to check.
#   when     A condition on the place.
# What it asks, in one of three ways:
#   must     A condition that the place's metadata must meet.
#   fault    A condition that no row of the dataset may meet.
#   per      Groups the rows `among` by these. A group may have only `one` value, or no `fault`.
#
# In the last two, {AVAL} is a variable as text and {#AVAL} as a number. {v} is the variable that
# `each` matched, and {\1DT} is named after part of that match. The check applies only to a
# dataset that has them all, except those written as {AVAL?}. Dates are numbers, as in SAS.

ADaM:
  adsl_exists:
    says: There is an ADSL
    checks: [{of: package, must: "'ADSL' in (select dataset from datasets)"}]
  adsl_label:
    says: ADSL has the standard label
    checks: [{when: "dataset = 'ADSL'", must: "label = 'Subject-Level Analysis Dataset'", example: label}]
  adsl_one_row:
    says: ADSL has one row for each subject
    checks: [{when: "dataset = 'ADSL'", per: "{USUBJID}", fault: count(*) > 1}]
  has_rows:
    says: A dataset has rows
    checks: [{must: records > 0}]
  required_variable:
    says: A required variable is present
    checks:
      # The guide for population pharmacokinetics does without parameters.
      - of: required_variables
        when: not (dataset = 'ADPPK' and variable like 'PARAM%')
        must: (dataset, variable) in (select (dataset, variable) from variables)
  has_label:
    says: A variable has a label other than its name
    checks: [{each: .*, must: "label not in ('', variable)"}]
  standard_label:
    says: A standard variable has the standard label
    checks:
      # The label of a numbered variable, such as AGEGR1, may go on after the standard words.
      - each: .*
        when: standard_label is not null
        must: label = standard_label or (variable similar to '.*\d.*' and starts_with(label, standard_label))
        example: "'should be ' || standard_label"
  sequence_label:
    says: An SDTM sequence number keeps its label
    checks: [{each: (AE|CM|EG|EX|IS|LB|MH|OE|PC|QS|RS|TR|VS)SEQ, must: "label = 'Sequence Number'", example: label}]
  standard_term:
    says: A variable with standard terms has no other value
    checks:
      - {each: .*DTF, fault: "{v} not in ('D', 'M', 'Y')", example: "{v}"}
      - {each: .*TMF, fault: "{v} not in ('H', 'M', 'S')", example: "{v}"}
      - {each: "EO[ST]STT", fault: "{v} not in ('COMPLETED', 'DISCONTINUED', 'ONGOING')", example: "{v}"}
      - {each: SEX, fault: "{v} not in ('F', 'M', 'U', 'INTERSEX')", example: "{v}"}
      - {each: "[AB]NRIND", fault: "{v} not in ('LOW', 'NORMAL', 'HIGH', 'ABNORMAL')", example: "{v}"}
      - {each: AESEV, fault: "{v} not in ('MILD', 'MODERATE', 'SEVERE')", example: "{v}"}
      - {each: AESER|AESDTH, fault: "{v} not in ('Y', 'N', 'U', 'NA')", example: "{v}"}
  flag_values:
    says: A flag is Y, N or blank
    checks: [{each: .*FL, fault: "{v} not in ('Y', 'N')", example: "{v}"}]
  record_flag:
    says: A flag that picks out records is Y or blank
    checks:
      - {each: '(ABL|ANL\d\d|TRTEM|PRE|FUP|ONTRT|LVOT|AOCC\w*|DTH)FL', fault: "{v} <> 'Y'", example: "{v}"}
  analysis_flag:
    says: In basic data, a flag whose name ends in RFL or PFL is Y or blank
    checks: [{each: ".*[RP]FL", when: is_basic, fault: "{v} <> 'Y'", example: "{v}"}]
  population_flag:
    says: A population flag of ADSL is never blank
    checks: [{each: (COMPL|ENRL|FAS|ITT|PPROT|RAND|SAF)FL, when: "dataset = 'ADSL'", fault: "{v} is null"}]
  numeric_flag:
    says: A numeric flag is 0, 1 or blank
    checks: [{each: .*FN, fault: "{v} is not null and ({#v} in (0, 1)) is not true", example: "{v}"}]
  flags_agree:
    says: A numeric flag agrees with its text flag
    checks: [{each: (.*)FN, fault: '{#v} is distinct from case {\1FL} when ''Y'' then 1 when ''N'' then 0 end'}]
  text_twin:
    says: A numeric twin has its text variable
    checks:
      - each: &twins '(.*(?:GR|CAT)\d|AVISIT|ATPT|PARAM|TRT(?:\d\d)?[PA]|ATOXGR|APHASE|SEX|RACE|DTHCAUS)N'
        must: list_contains(names, variable[:-2])
      - {each: .*FN, when: "dataset <> 'ADPPK'", must: "list_contains(names, variable[:-2] || 'L')"}
  twins_one_to_one:
    says: A variable and its numeric twin are one to one, within a parameter
    checks:
      - {each: *twins, when: "variable <> 'PARAMN'", per: '{PARAMCD?}, {\1}', among: '{\1} is not null', one: "{#v}"}
      - {each: *twins, when: "variable <> 'PARAMN'", per: "{PARAMCD?}, {#v}", among: "{#v} is not null", one: '{\1}'}
      - {each: PARAMN, per: "{PARAM}", among: "{PARAM} is not null", one: "{#v}"}
      - {each: PARAMN, per: "{#v}", among: "{#v} is not null", one: "{PARAM}"}
  twins_filled:
    says: A variable and its numeric twin are filled on the same rows
    checks:
      - {each: *twins, when: "variable <> 'AVISITN'", fault: '({#v} is null) <> ({\1} is null)'}
      - {each: AVISITN, fault: "{#v} is not null and {AVISIT} is null"}
  date_format:
    says: A name that ends in DT, DTM or TM is a number with a format of that kind
    checks:
      - {each: .*DT, must: 'format similar to ''(DATE\d|YYMMDD|E8601DA).*'''}
      - {each: .*DTM, must: "format similar to '(DATETIME|E8601DT).*'"}
      - {each: "(.*[^D])?TM", must: "format similar to '(TIME|E8601TM).*'"}
  time_on_date:
    says: A datetime falls on its date
    checks: [{each: (.*DT)M, fault: '{#v} is not null and floor({#v} / 86400) is distinct from {#\1}'}]
  imputed_date:
    says: An imputation flag has a date
    checks: [{each: (.*DT)F, fault: '{v} is not null and {#\1} is null'}]
  no_day_zero:
    says: There is no day 0
    checks: [{each: .*DY, when: not is_text, fault: "{#v} = 0"}]
  start_before_end:
    says: A start is not after its end
    checks:
      - {each: "(.*)ST(D[TY])", fault: '{#v} > {#\1EN\2}'}
      - {each: (.*)SDT, fault: '{#v} > {#\1EDT}'}
  one_day_one:
    says: A subject's relative days count from one date
    checks:
      - {each: (A|AST|AEN)DY, per: "{USUBJID}", one: '{#\1DT} - {#v} + ({#v} > 0)::integer'}
  unique_sequence:
    says: ASEQ is unique within a subject
    checks: [{each: ASEQ, per: "{USUBJID}, {#v}", fault: count(*) > 1}]
  source_named:
    says: A row with SRCSEQ has SRCDOM
    checks: [{each: SRCSEQ, fault: "{#v} is not null and {SRCDOM} is null"}]
  has_value:
    says: Basic data have AVAL or AVALC
    checks: [{when: has_parameters, must: "names && ['AVAL', 'AVALC']"}]
  has_treatment:
    says: Basic data have a treatment variable
    checks:
      - when: has_parameters
        must: dataset in (select dataset from variables where variable similar to 'TRT(\d\d)?[PA]|(ACT)?ARM')
  parameter_filled:
    says: PARAM and PARAMCD are filled
    checks: [{when: has_parameters, fault: "{PARAM} is null or {PARAMCD} is null"}]
  parameter_code:
    says: PARAMCD is a SAS name of at most 8 capitals, digits and underscores
    checks: [{each: PARAMCD, when: has_parameters, per: "{v}", fault: "{v} not similar to '[A-Z][A-Z0-9_]{0,7}'"}]
  one_param:
    says: A PARAMCD has one PARAM
    checks: [{each: PARAM, when: has_parameters, per: "{PARAMCD}", among: "{PARAMCD} is not null", one: "{v}"}]
  one_paramcd:
    says: A PARAM has one PARAMCD
    checks: [{each: PARAMCD, when: has_parameters, per: "{PARAM}", among: "{PARAM} is not null", one: "{v}"}]
  one_category:
    says: A parameter has one value of each PARCAT
    checks: [{each: 'PARCAT\d', when: has_parameters, per: "{PARAMCD}", one: "{v}"}]
  one_unit:
    says: A parameter has one unit
    checks: [{each: AVALU, when: has_parameters, per: "{PARAMCD}", one: "{v}"}]
  value_and_text:
    says: A value and its text are one to one, within a parameter
    checks:
      - {each: (AVAL|BASE)C, when: has_parameters, per: '{PARAMCD}, {#\1}', among: '{#\1} is not null', one: "{v}"}
      - {each: (AVAL|BASE)C, when: has_parameters, per: "{PARAMCD}, {v}", among: "{v} is not null", one: '{#\1}'}
  value_category:
    says: A value has one category, within a parameter
    checks:
      - each: '(AVAL|BASE|CHG|PCHG)CAT\d'
        when: has_parameters
        per: '{PARAMCD}, {#\1}'
        among: '{#\1} is not null'
        one: "{v}"
  has_baseline_flag:
    says: A dataset with BASE has ABLFL
    checks: [{each: BASE, when: has_parameters, must: "list_contains(names, 'ABLFL')"}]
  one_baseline:
    says: A subject has one baseline row for each parameter and BASETYPE
    checks:
      - each: ABLFL
        when: has_parameters
        per: &series "{USUBJID}, {PARAMCD}, {BASETYPE?}"
        among: "{v} = 'Y'"
        fault: count(*) > 1
  own_baseline:
    says: The baseline row has its own value as its baseline
    checks:
      - {each: BASE, when: has_parameters, fault: "{ABLFL} = 'Y' and differ({#v}, {#AVAL})"}
      - {each: BASEC, when: has_parameters, fault: "{ABLFL} = 'Y' and {v} <> coalesce({AVALC}, '')"}
      - {each: "B(NRIND|TOXGR[LH])", when: has_parameters, fault: '{ABLFL} = ''Y'' and {v} is distinct from {A\1}'}
  baseline_row:
    says: A baseline value has a baseline row
    checks:
      - each: &baselines "BASEC?|BNRIND|BTOXGR[LH]"
        when: has_parameters
        per: *series
        fault: count({v}) > 0 and count(*) filter ({ABLFL} = 'Y') = 0
  one_baseline_value:
    says: A subject has one baseline value for each parameter and BASETYPE
    checks: [{each: *baselines, when: has_parameters, per: *series, one: "{v}"}]
  baseline_type:
    says: If a parameter has BASETYPE, each of its rows with a baseline has it
    checks:
      - each: BASETYPE
        when: has_parameters
        per: "{PARAMCD}"
        fault: count({v}) > 0 and bool_or({v} is null and {#BASE} is not null)
  change:
    says: CHG is AVAL - BASE
    checks: [{each: CHG, when: has_parameters, fault: "{#v} is not null and differ({#v}, {#AVAL} - {#BASE})"}]
  percent_change:
    says: PCHG is 100 * (AVAL - BASE) / BASE
    checks:
      - each: PCHG
        when: has_parameters
        fault: "{#v} is not null and differ({#v}, 100 * ({#AVAL} - {#BASE}) / nullif({#BASE}, 0))"
  censoring_code:
    says: CNSR is a whole number from 0
    checks: [{each: CNSR, when: has_parameters, fault: "({#v} >= 0 and {#v} % 1 = 0) is not true"}]
  time_filled:
    says: A time to event has AVAL, STARTDT and ADT
    checks: [{each: CNSR, when: has_parameters, fault: "{#AVAL?} + {#STARTDT?} + {#ADT?} is null"}]
  event_after_origin:
    says: No event or censoring is before its origin
    checks: [{each: CNSR, when: has_parameters, fault: "{#ADT} < {#STARTDT}"}]
  one_time:
    says: A subject has one time to each event
    checks: [{each: CNSR, when: has_parameters, per: "{USUBJID}, {PARAMCD}", fault: count(*) > 1}]
  subject_in_adsl:
    says: Every subject is in ADSL
  adsl_values:
    says: A variable that shares its name with ADSL has ADSL's values
  adsl_labels:
    says: A variable that shares its name with ADSL has ADSL's label
    checks:
      - of: (select *, min(label) filter (dataset = 'ADSL') over (partition by variable) as in_adsl from variables)
        when: dataset <> 'ADSL' and in_adsl is not null
        must: label = in_adsl
        example: "'should be ' || in_adsl"
  adsl_treatments:
    says: TRTP and TRTA are treatments that ADSL has
  sdtm_key:
    says: A row's SDTM key is in SDTM
  sdtm_values:
    says: A variable that shares its name with SDTM has SDTM's values
  source_record:
    says: SRCDOM and SRCSEQ lead to a record
  source_variable:
    says: SRCVAR is a variable of SRCDOM

OCCDS:
  no_parameters:
    says: Occurrence data have no PARAM, AVAL or AVALC
    checks: [{when: is_occurrence, must: "not (names && ['PARAM', 'AVAL', 'AVALC'])"}]
  first_occurrence:
    says: A subject has one first occurrence overall, of each SOC and of each PT
    checks:
      - {each: AOCCFL, when: is_occurrence, per: "{USUBJID}", among: "{v} = 'Y'", fault: count(*) > 1}
      - {each: AOCCSFL, when: is_occurrence, per: "{USUBJID}, {AEBODSYS}", among: "{v} = 'Y'", fault: count(*) > 1}
      - each: AOCCPFL
        when: is_occurrence
        per: "{USUBJID}, {AEBODSYS}, {AEDECOD}"
        among: "{v} = 'Y'"
        fault: count(*) > 1
  every_event:
    says: Every record of AE is in ADAE

Files:
  transport_version:
    says: A transport file is of version 5, in records of 80 bytes
    checks: [{when: is_transport, must: is_version_5}]
  file_name:
    says: A file has the name of its dataset
    checks: [{must: name_in_file = dataset, example: name_in_file}]
  name_and_label:
    says: A name has at most 8 capitals, digits and underscores, and a label at most 40 characters
    checks: [{each: .*, must: "variable similar to '[A-Z][A-Z0-9_]{0,7}' and length(label) <= 40"}]
  ascii:
    says: Text is ASCII
    checks: [{each: .*, when: is_text, fault: "strlen({v}) > length({v})", example: "{v}"}]
  json_metadata:
    says: Dataset-JSON has the variables, labels and number of rows of the transport file
  json_values:
    says: Dataset-JSON has the values of the transport file

Define-XML:
  references_resolve:
    says: Every reference in define.xml resolves
    checks: [{of: package, must: len(unresolved) = 0, example: "unresolved[1]"}]
  submission_context:
    says: define.xml has the context Submission
    checks: [{of: package, must: "context = 'Submission'", example: context}]
  style_sheet:
    says: define.xml names a style sheet
    checks: [{of: package, must: has_style_sheet}]
  terminology:
    says: define.xml names its controlled terminology
    checks: [{of: package, must: has_terminology}]
  results_metadata:
    says: define.xml has analysis results metadata
    checks: [{of: package, must: has_results}]
  same_datasets:
    says: define.xml and the folder have the same datasets
    checks:
      - {must: is_defined}
      - {of: defined_datasets, when: not has_no_data, must: dataset in (select dataset from datasets)}
  same_variables:
    says: define.xml has each file's label and variables, in order
    checks: [{when: is_defined, must: label = defined_label and names = defined_names}]
  unique_keys:
    says: A dataset has keys, and they are unique
  subclass:
    says: Adverse events, times to event and population PK data state their subclass
    checks:
      - {when: "is_defined and (dataset in ('ADAE', 'ADPPK') or list_contains(names, 'CNSR'))", must: has_subclass}
  occurrence_guide:
    says: Occurrence data cite the OCCDS guide
    checks: [{when: is_occurrence, must: "contains(standard, 'OCCDS')", example: standard}]
  value_level:
    says: A dataset with several parameters has value-level metadata
    checks:
      - each: AVAL
        when: is_defined
        per: "{STUDYID}"
        fault: >-
          min({PARAMCD}) <> max({PARAMCD}) and $dataset not in
          (select dataset from variables where variable in ('AVAL', 'AVALC') and has_value_list)
  same_label_and_type:
    says: define.xml has each variable's label and type
    checks: [{each: .*, when: is_defined, must: "label = defined_label and is_text <> (type in ('integer', 'float'))"}]
  text_length:
    says: The length of a text variable is its width in the file
    checks: [{each: .*, when: "type = 'text'", must: length = width, example: "concat(length, ' against ', width)"}]
  whole_integer:
    says: An integer is whole
    checks: [{each: .*, when: "type = 'integer'", fault: "{#v} % 1 <> 0", example: "{v}"}]
  iso_date_type:
    says: ISO 8601 text has a date type
    checks: [{each: .*DTC, when: is_defined, must: "type <> 'text'"}]
  mandatory_filled:
    says: A mandatory variable is filled
    checks: [{each: .*, when: is_mandatory, fault: "{v} is null"}]
  empty_variable:
    says: A variable without values says so
    checks: [{each: .*, when: is_defined and records > 0, must: is_filled or has_no_data}]
  origin:
    says: A variable has an origin, and a method if it is derived
    checks: [{each: .*, when: is_defined, must: "origin is not null and (origin <> 'Derived' or has_method)"}]
  predecessor:
    says: A predecessor in ADaM exists
    checks:
      - each: .*
        when: origin = 'Predecessor' and predecessor like 'AD%'
        must: regexp_extract(predecessor, '^\w+\.\w+') in (select dataset || '.' || variable from variables)
        example: predecessor
  has_code_list:
    says: A controlled variable has a code list
    checks:
      - each: >-
          SEX|RACE|ETHNIC|AGEU|.*FL|.*[DT][TM]F|DTYPE|EO[ST]STT|[AB]NRIND|AE(SEV|SER|OUT|ACN|DECOD|BODSYS)|PARAMCD
        when: is_defined and is_filled
        must: has_code_list
  in_code_list:
    says: A variable's values are in its code list
    checks:
      - each: .*
        when: is_text and terms is not null
        per: "{v}"
        fault: >-
          {v} not in (select unnest(terms) from variables where dataset = $dataset and variable = $variable)
      - each: .*
        when: not is_text and terms is not null
        per: "{#v}"
        fault: >-
          {#v} not in
          (select try_cast(unnest(terms) as double) from variables where dataset = $dataset and variable = $variable)
  derivation_type:
    says: DTYPE is a standard term, or is declared as an extension
    checks:
      - each: DTYPE
        when: is_defined
        per: "{v}"
        fault: >-
          {v} not in (
            'AVERAGE', 'BC', 'BLOCF', 'BOC', 'BOCF', 'COPY', 'EXTRAP', 'HALFLLOQ', 'INTERP', 'LLOD', 'LLOQ', 'LOCF',
            'LOV', 'LVPD', 'MAXIMUM', 'MINIMUM', 'ML', 'MOTH', 'MOV', 'NOCB', 'PHANTOM', 'POCF', 'SOCF', 'ULOD',
            'ULOQ', 'WC', 'WOC', 'WOCF', 'WOV'
          ) and {v} not in (select unnest(extensions) from variables where dataset = $dataset and variable = $variable)
