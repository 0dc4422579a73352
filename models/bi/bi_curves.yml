models:
  - name: bi_curves
    config: {alias: curves}
    description: >
      The points of the time-to-event plots, with titles and the names of the arms. One row per point of
      results.curves, so filter on one analysis, parameter and curve, and draw it in steps.
    columns:
      - {name: studyid, description: Study identifier}
      - {name: analysis, description: The analysis's id in the plan}
      - {name: title, description: The analysis's title}
      - {name: analysis_set, description: The name of the analysis set}
      - {name: paramcd, description: The endpoint's code}
      - {name: parameter, description: The endpoint's name}
      - {name: curve, description: "The kind of curve, as in results.curves, such as kaplan_meier"}
      - {name: curve_name, description: The kind of curve in words}
      - {name: arm, description: The arm's name}
      - {name: path, description: "0 for the data; from 1, a simulated path of the score process"}
      - {name: time, description: The time}
      - {name: unit, description: "days, weeks or months"}
      - {name: estimate, description: The height of the curve from this time on}
      - {name: lower_limit, description: Its pointwise lower confidence limit}
      - {name: upper_limit, description: Its pointwise upper confidence limit}
      - {name: confidence, description: "The confidence level of the limits, such as 0.95"}
      - {name: at_risk, description: The subjects at risk just before this time}
      - {name: events, description: The events at this time}
      - {name: censored, description: The subjects censored at this time}
      - {name: analysis_order, description: The analysis's place in the plan}
      - {name: arm_order, description: A number that sorts the arms}
      - {name: simulated, description: Yes if the study's data are simulated}
      - {name: blinded, description: Yes if the build is blinded and the arms are dummies}
