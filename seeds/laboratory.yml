version: 2

seeds:
  - name: measured_tests
    description: The laboratory, vital-sign and heart tests that Trialhouse knows. One row per domain and test.
    columns:
      - {name: domain, description: The SDTM domain}
      - {name: test, description: The standard test code}
      - {name: other_codes, description: "Other codes for the test, separated by spaces"}
      - {name: panel, description: The laboratory panel that it belongs to}
      - {name: quantity, description: Which rows of `units` apply to it}

  - name: units
    description: The units of each quantity. A value in SI units is (value - origin) * factor.
    config:
      column_types: {factor: double, origin: double}
    columns:
      - {name: quantity, description: What is measured}
      - {name: unit, description: The unit; `none` for a number without one}
      - {name: other_spellings, description: "Other spellings, separated by spaces. Neither case nor spaces matter in the data"}
      - {name: systems, description: "SI, US or both, where it is that system's usual unit"}
      - {name: factor, description: SI units in one of this unit}
      - {name: origin, description: The value in this unit that is 0 in the SI unit}

  - name: ctcae
    description: >-
      The limits in the US National Cancer Institute's Common Terminology Criteria for Adverse Events
      that grade a laboratory result. A result takes the highest grade whose limit it passes in any row.
    config:
      column_types: {versions: varchar, grade_1: double, grade_2: double, grade_3: double, grade_4: double}
    columns:
      - {name: term, description: "The term, as the latest of the row's versions names it"}
      - {name: versions, description: "The CTCAE versions, separated by spaces"}
      - {name: tests, description: "The standard test codes, separated by spaces"}
      - {name: comparison, description: How a result passes a limit}
      - name: reference
        description: LLN, ULN or baseline. A limit is a multiple of it or, with a unit, an amount above it
      - {name: unit, description: The unit of the limits}
      - {name: applies_if, description: "The condition under which the row applies, if it has one"}
      - {name: grade_1, description: The limit of grade 1}
      - {name: grade_2, description: The limit of grade 2}
      - {name: grade_3, description: The limit of grade 3}
      - {name: grade_4, description: The limit of grade 4}
