models:
  - name: results
    description: >
      The estimates of results.ard, with titles and the names of the arms. One row per estimate, with its confidence
      limits and p-value, and one per test that belongs to no estimate. Counts stay in results.ard.
    columns:
      - {name: studyid, description: Study identifier}
      - {name: analysis, description: The analysis's id in the plan}
      - {name: title, description: The analysis's title}
      - {name: method, description: The kind of analysis}
      - {name: analysis_set, description: The name of the analysis set}
      - {name: paramcd, description: The code of the parameter or endpoint}
      - {name: parameter, description: Its name}
      - {name: visit, description: The visit or period}
      - {name: visit_order, description: A number that sorts the visits}
      - {name: subgroup, description: The column of adsl that the analysis is repeated by; empty for the whole analysis set}
      - {name: subgroup_level, description: The level of that column}
      - {name: arm, description: "The arm's name, or Total"}
      - {name: comparator, description: The name of the arm that it is compared with; empty on a row of one arm}
      - {name: variable, description: "What is counted or summarised, or a model's term"}
      - {name: parent_level, description: "The class that holds the level, such as a term's organ class"}
      - {name: level, description: "The level, term or landmark"}
      - {name: category, description: "What splits the level, such as a worst grade"}
      - {name: stat, description: "The statistic, as in results.ard, such as hr"}
      - {name: statistic, description: The statistic in words}
      - {name: estimate, description: "Its value, unrounded. Empty on the row of a test, and where the note says why"}
      - {name: lower_limit, description: Its lower confidence limit}
      - {name: upper_limit, description: Its upper confidence limit}
      - {name: confidence, description: "The confidence level of the limits, such as 0.95"}
      - {name: unit, description: "proportion; days, weeks or months; or date, for days since 1970-01-01"}
      - {name: p_value, description: "The p-value, not adjusted for multiplicity. The note says if it is one-sided"}
      - {name: p_stat, description: "The p-value's statistic in results.ard, such as logrank_p"}
      - {name: test, description: The p-value's name in words}
      - {name: adjusted_lower_limit, description: "The lower limit at the nominal level of its hypothesis, if the plan asks for it"}
      - {name: adjusted_upper_limit, description: The upper limit at that level}
      - {name: note, description: "Why a value is missing, or what to know about it"}
      - {name: data_errors, description: How many errors of review.findings touch the analysis's inputs}
      - {name: analysis_order, description: The analysis's place in the plan}
      - {name: line_order, description: The row's place in the printed table}
      - {name: arm_order, description: A number that sorts the arms}
      - {name: simulated, description: Yes if the study's data are simulated}
      - {name: blinded, description: Yes if the build is blinded and the arms are dummies}
