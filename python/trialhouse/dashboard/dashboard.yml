# The dashboard's filters, and its tabs with their rows of charts. A row is 12 wide.
# A chart's `settings` are Superset's own for its `kind`, and are added to those under `kinds`.
kinds:
  big_number_total: {header_font_size: 0.5, y_axis_format: ',d'}
  echarts_timeseries_bar: {show_legend: true, rich_tooltip: true, y_axis_format: ',d', xAxisForceCategorical: true}
  echarts_timeseries_step: {show_legend: true, rich_tooltip: true, seriesType: end, legendType: plain}
  table: {query_mode: raw, show_cell_bars: false, include_search: false, allow_render_html: false}
  # Each cell is one row of the query. There are no totals, since incidences cannot be added.
  pivot_table_v2:
    {aggregateFunction: Maximum, metricsLayout: COLUMNS, rowOrder: value_z_to_a, rowTotals: false, colTotals: false,
     valueFormat: .1%, allow_render_html: false}

# A filter applies to the charts of its `datasets`, and is shown on their tabs. One that is `single` always has a value.
filters:
  Study:
    column: studyid
    datasets: [studies, enrolment, incidence, efficacy, effects, kaplan_meier, medians, findings]
    single: true
  Sex: {column: sex, datasets: [enrolment, incidence]}
  Site: {column: site, datasets: [enrolment, incidence, findings]}
  Organ class: {column: organ_class, datasets: [incidence]}
  Preferred term: {column: preferred_term, datasets: [incidence]}
  Grade: {column: grade, datasets: [incidence]}
  Serious: {column: serious, datasets: [incidence]}
  Related: {column: related, datasets: [incidence]}
  Time to event: {column: analysis_name, datasets: [kaplan_meier, medians], single: true, order: place}
  Severity: {column: severity, datasets: [findings]}
  Status: {column: status, datasets: [findings]}

heading:
  height: 16
  charts:
    Snapshot:
      dataset: studies
      kind: table
      width: 12
      settings: {all_columns: [studyid, title, snapshot, cutoff, data, arms]}

tabs:
  Enrolment:
  - height: 18
    charts:
      Screened: {dataset: enrolment, kind: big_number_total, width: 4, settings: {metric: subjects}}
      Randomized: {dataset: enrolment, kind: big_number_total, width: 4, settings: {metric: randomized_subjects}}
      Dosed: {dataset: enrolment, kind: big_number_total, width: 4, settings: {metric: dosed_subjects}}
  - height: 44
    charts:
      Enrolment by month:
        dataset: enrolment
        kind: echarts_timeseries_bar
        width: 6
        where: enrolment_month is not null
        settings:
          {x_axis: enrolment_month, groupby: [planned_arm], metrics: [subjects], stack: Stack,
           x_axis_time_format: '%Y-%m', xAxisForceCategorical: false}
      Enrolment by site:
        dataset: enrolment
        kind: echarts_timeseries_bar
        width: 6
        where: enrolment_month is not null
        settings: {x_axis: site, groupby: [planned_arm], metrics: [subjects], stack: Stack}
  - height: 60
    charts:
      Disposition of dosed subjects:
        dataset: enrolment
        kind: pivot_table_v2
        width: 12
        where: dosed = 'Yes'
        settings:
          groupbyRows:
          - {label: Status, expressionType: SQL, sqlExpression: "concat_ws(': ', study_status, reason_off_study)"}
          groupbyColumns: [planned_arm]
          metrics: [subjects]
          rowOrder: key_a_to_z
          valueFormat: ',d'

  Safety:
  - height: 40
    charts:
      Incidence of adverse events by sex:
        dataset: incidence
        kind: echarts_timeseries_bar
        width: 6
        settings:
          {x_axis: sex, groupby: [arm], metrics: [incidence], y_axis_format: .1%, show_value: true,
           sort_series_type: name, sort_series_ascending: true}
      Incidence by arm:
        dataset: incidence
        kind: table
        width: 6
        settings:
          {query_mode: aggregate, groupby: [arm], metrics: [subjects, subjects_with_event, incidence, event_count]}
  - height: 64
    charts:
      Incidence by system organ class:
        dataset: incidence
        kind: pivot_table_v2
        width: 6
        settings:
          groupbyRows: [{label: System organ class, expressionType: SQL, sqlExpression: organ_class}]
          groupbyColumns: [arm]
          metrics: [incidence]
      Incidence by preferred term:
        dataset: incidence
        kind: pivot_table_v2
        width: 6
        settings:
          groupbyRows: [{label: Preferred term, expressionType: SQL, sqlExpression: preferred_term}]
          groupbyColumns: [arm]
          metrics: [incidence]

  Efficacy:
  - height: 50
    charts:
      Kaplan-Meier curves:
        dataset: kaplan_meier
        kind: echarts_timeseries_step
        width: 5
        where: time is not null
        settings:
          {x_axis: time, groupby: [line], metrics: [event_free], y_axis_format: .0%, y_axis_bounds: [0, 1],
           x_axis_title: 'Time, in the unit of the medians', x_axis_title_margin: 30}
      Median time to event:
        dataset: medians
        kind: table
        width: 7
        settings:
          all_columns: [title, paramcd, arm, estimate, unit, lower_limit, upper_limit, confidence]
          order_by_cols: ['["paramcd", true]', '["arm_order", true]']
          column_config: &formats
            title: {columnWidth: 150}
            test: {columnWidth: 120}
            estimate: {d3NumberFormat: .2f, d3SmallNumberFormat: .3f}
            lower_limit: {d3NumberFormat: .2f, d3SmallNumberFormat: .3f}
            upper_limit: {d3NumberFormat: .2f, d3SmallNumberFormat: .3f}
            confidence: {d3NumberFormat: .3~%, d3SmallNumberFormat: .3~%}
            p_value: {d3NumberFormat: .3~g, d3SmallNumberFormat: .3~g}
  - height: 56
    charts:
      Treatment effects:
        dataset: effects
        kind: table
        width: 12
        settings:
          all_columns:
            [title, detail, arm, comparator, statistic, estimate, lower_limit, upper_limit, confidence, p_value, test,
             note]
          order_by_cols: ['["analysis_order", true]', '["line_order", true]', '["arm_order", true]']
          column_config: *formats
          include_search: true
          page_length: 50
  - height: 44
    charts:
      Best overall response:
        dataset: efficacy
        kind: echarts_timeseries_bar
        width: 12
        where: best_response is not null and randomized = 'Yes'
        settings: {x_axis: best_response, groupby: [planned_arm], metrics: [subjects], show_value: true}

  Findings:
  - height: 44
    charts:
      Open findings:
        {dataset: findings, kind: big_number_total, width: 3, settings: {metric: open_findings, header_font_size: 0.2}}
      Findings by rule:
        dataset: findings
        kind: table
        width: 4
        where: status <> 'accepted'
        settings: {query_mode: aggregate, groupby: [rule, severity], metrics: [open_findings], order_desc: true}
      Findings for each site to answer:
        dataset: findings
        kind: echarts_timeseries_bar
        width: 5
        where: status <> 'accepted' and owner = 'site'
        settings: {x_axis: site, groupby: [severity], metrics: [open_findings], stack: Stack}
  - height: 64
    charts:
      All findings:
        dataset: findings
        kind: table
        width: 12
        settings:
          all_columns: [finding, severity, rule, site, usubjid, message, first_seen, status, comment]
          order_by_cols: ['["rule", true]', '["usubjid", true]']
          include_search: true
          page_length: 50
